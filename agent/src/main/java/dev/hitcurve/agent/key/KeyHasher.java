package dev.hitcurve.agent.key;

import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.trace.Sampling;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Hashes a key's content to 64 salted bits, so that equal keys agree in any JVM and unequal ones
 * almost never do. Where only {@code hashCode()} can serve, the stream's description says so.
 */
public final class KeyHasher {
  private static final int DEEPEST = 8;

  private static final long ODD = 0x9e3779b97f4a7c15L;

  // These keep apart keys of different types that have the same bits, such as 1 and 1L.
  private static final long LONG = Sampling.mix(1);
  private static final long INTEGER = Sampling.mix(2);
  private static final long STRING = Sampling.mix(3);
  private static final long LIST = Sampling.mix(4);
  private static final long BYTES = Sampling.mix(5);
  private static final long HASH_CODE = Sampling.mix(6);
  private static final long NULL = Sampling.mix(7);

  private KeyHasher() {}

  public static long hash(KeySpace space, @Nullable Object key) {
    long state =
        key instanceof Long number && !space.hasIdentityKeys()
            ? add(space.firstSalt() + LONG, number)
            : hashAny(space, key);
    return Sampling.mix(state + space.secondSalt());
  }

  @SuppressWarnings("removal")
  private static long hashAny(KeySpace space, @Nullable Object key) {
    if (key == null || !(space.hasIdentityKeys() || key.getClass().isArray())) {
      try {
        return addKey(space, space.firstSalt(), key, 0);
      } catch (VirtualMachineError | ThreadDeath e) {
        throw e;
      } catch (Throwable e) {
        // The key's own code failed. Whether that matters is for the cache to say.
      }
    }
    report(space, Objects.requireNonNull(key));
    return add(space.firstSalt() + HASH_CODE, System.identityHashCode(key));
  }

  private static long addKey(KeySpace space, long state, @Nullable Object key, int depth) {
    if (key instanceof String text) {
      return addText(state + STRING, text);
    } else if (key instanceof Long number) {
      return add(state + LONG, number);
    } else if (key instanceof Integer number) {
      return add(state + INTEGER, number);
    } else if (key == null) {
      return add(state + NULL, 0);
    } else if (key instanceof ByteBuffer buffer) {
      return addBytes(state + BYTES, buffer);
    }
    KeyType type = KeyType.of(key.getClass());
    long tagged = state + type.tag;
    return switch (depth < DEEPEST ? type.kindOf(key) : KeyType.Kind.OPAQUE) {
      case EXACT_HASH_CODE -> add(tagged, key.hashCode());
      case DOUBLE -> add(tagged, Double.doubleToLongBits((Double) key));
      case UUID ->
          add(
              add(tagged, ((UUID) key).getMostSignificantBits()),
              ((UUID) key).getLeastSignificantBits());
      case ENUM -> addText(tagged, ((Enum<?>) key).name());
      case CLASS -> addText(tagged, ((Class<?>) key).getName());
      case TEXT -> addText(tagged, key.toString());
      case LIST -> addList(space, state + LIST, (List<?>) key, depth + 1);
      case ARRAY -> addArray(space, tagged, key, depth + 1);
      case FIELDS -> addFields(space, tagged, key, type, depth + 1);
      case OPAQUE -> {
        report(space, key);
        yield add(state + HASH_CODE, key.hashCode());
      }
    };
  }

  private static long addList(KeySpace space, long start, List<?> list, int depth) {
    long state = start;
    if (list instanceof RandomAccess) {
      for (int i = 0; i < list.size(); i++) {
        state = addKey(space, state, list.get(i), depth);
      }
    } else {
      for (Object element : list) {
        state = addKey(space, state, element, depth);
      }
    }
    return add(state, list.size());
  }

  private static long addArray(KeySpace space, long start, Object array, int depth) {
    long state = start;
    int length = java.lang.reflect.Array.getLength(array);
    for (int i = 0; i < length; i++) {
      state =
          array instanceof Object[] objects
              ? addKey(space, state, objects[i], depth)
              : add(state, element(array, i));
    }
    return add(state, length);
  }

  private static long addFields(KeySpace space, long start, Object key, KeyType type, int depth) {
    long state = start;
    for (Layout.Field field : type.fields) {
      state =
          field.isReference()
              ? addKey(space, state, field.get(key), depth)
              : add(state, field.bits(key));
    }
    return add(state, type.fields.length);
  }

  static long addText(long start, String text) {
    long state = start;
    int length = text.length();
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      long low = text.charAt(i) | (long) text.charAt(i + 1) << 16;
      state = add(state, low | (long) text.charAt(i + 2) << 32 | (long) text.charAt(i + 3) << 48);
    }
    long rest = 0;
    for (; i < length; i++) {
      rest = rest << 16 | text.charAt(i);
    }
    return add(state + length * ODD, rest);
  }

  private static long addBytes(long start, ByteBuffer buffer) {
    long state = start;
    int i = buffer.position();
    for (; i + Long.BYTES <= buffer.limit(); i += Long.BYTES) {
      long word = buffer.getLong(i);
      state = add(state, buffer.order() == ByteOrder.BIG_ENDIAN ? word : Long.reverseBytes(word));
    }
    long rest = 0;
    for (; i < buffer.limit(); i++) {
      rest = rest << 8 | (buffer.get(i) & 0xff);
    }
    return add(state + buffer.remaining() * ODD, rest);
  }

  private static long add(long state, long word) {
    return Sampling.mix(state ^ word);
  }

  /** An element of an array of any primitive type, as 64 bits. */
  private static long element(Object array, int index) {
    if (array instanceof byte[] bytes) {
      return bytes[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof long[] longs) {
      return longs[index];
    } else if (array instanceof boolean[] flags) {
      return flags[index] ? 1 : 0;
    }
    return Double.doubleToLongBits(java.lang.reflect.Array.getDouble(array, index));
  }

  private static void report(KeySpace space, Object key) {
    space.hashedByHashCode(KeyType.of(key.getClass()).name);
  }
}
