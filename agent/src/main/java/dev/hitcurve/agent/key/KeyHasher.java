package dev.hitcurve.agent.key;

import static dev.hitcurve.agent.key.Mixer.add;
import static dev.hitcurve.agent.key.Mixer.addText;

import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.trace.Sampling;
import java.lang.reflect.Array;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Hashes a key's content to 64 salted bits, so that equal keys agree in any JVM and unequal ones
 * almost never do. Where only {@code hashCode()} can serve, the stream's description says so.
 */
public final class KeyHasher {
  private static final int DEEPEST = 8;

  // These keep apart keys of different types that have the same bits, such as 1 and 1L.
  static final long LONG = Sampling.mix(1);
  static final long INTEGER = Sampling.mix(2);
  private static final long STRING = Sampling.mix(3);
  private static final long LIST = Sampling.mix(4);
  private static final long BYTES = Sampling.mix(5);
  private static final long HASH_CODE = Sampling.mix(6);
  private static final long NULL = Sampling.mix(7);
  private static final long SET = Sampling.mix(8);
  private static final long MAP = Sampling.mix(9);
  private static final long DATE = Sampling.mix(10);
  private static final long OBJECTS = addText(0, Object[].class.getName());

  private KeyHasher() {}

  public static long hash(KeySpace space, @Nullable Object key) {
    return key instanceof Long number && !space.hasIdentityKeys()
        ? hashNumber(space, number)
        : Sampling.mix(hashAny(space, key) + space.secondSalt());
  }

  public static long hashNumber(KeySpace space, long key) {
    return Sampling.mix(add(space.firstSalt() + LONG, key) + space.secondSalt());
  }

  @SuppressWarnings("removal")
  private static long hashAny(KeySpace space, @Nullable Object key) {
    if (key == null || !space.hasIdentityKeys()) {
      try {
        return addKey(space, null, space.firstSalt(), key, 0);
      } catch (VirtualMachineError | ThreadDeath e) {
        throw e;
      } catch (Throwable e) {
        // The key's own code failed. Whether that matters is for the cache to say.
      }
    }
    return addIdentity(space, space.firstSalt(), Objects.requireNonNull(key));
  }

  /** The walk is null unless this lies within a key that has an {@code equals} of its own. */
  static long addKey(
      KeySpace space, @Nullable PartWalk walk, long state, @Nullable Object key, int depth) {
    if (key == null || isLeaf(key)) {
      return addLeaf(walk, state, key);
    } else if (key instanceof ByteBuffer buffer) {
      return affords(walk, buffer.remaining() / 32) ? Mixer.addBytes(state + BYTES, buffer) : state;
    }
    return affords(walk, 1) ? addObject(space, walk, state, key, depth + 1) : state;
  }

  /** The commonest parts have a way that does not recurse, and so is compiled inline. */
  static boolean isLeaf(@Nullable Object key) {
    return key instanceof String || key instanceof Long || key instanceof Integer || key == null;
  }

  static long addLeaf(@Nullable PartWalk walk, long state, @Nullable Object key) {
    if (key instanceof String text) {
      return affords(walk, text.length() / 16) ? addText(state + STRING, text) : state;
    } else if (key instanceof Long number) {
      return add(state + LONG, number);
    }
    return key instanceof Integer number ? add(state + INTEGER, number) : add(state + NULL, 0);
  }

  private static long addObject(
      KeySpace space, @Nullable PartWalk walk, long state, Object key, int depth) {
    KeyType type = KeyType.of(key, walk == null);
    long tagged = state + type.tag;
    return switch (depth <= DEEPEST ? type.kindOf(key) : KeyType.Kind.OPAQUE) {
      case EXACT_HASH_CODE -> add(tagged, key.hashCode());
      case DOUBLE -> add(tagged, Double.doubleToLongBits((Double) key));
      case UUID ->
          add(
              add(tagged, ((UUID) key).getMostSignificantBits()),
              ((UUID) key).getLeastSignificantBits());
      case ENUM -> addText(tagged, ((Enum<?>) key).name());
      case CLASS -> addText(tagged, ((Class<?>) key).getName());
      case TEXT -> addText(tagged, key.toString());
      case URI -> Mixer.addUri(tagged, (URI) key);
      case LOCALE -> Mixer.addLocale(tagged, (Locale) key);
      case ARGUMENTS -> addArguments(space, state + LIST, ((Arguments) key).values, depth);
      case DATE -> Mixer.addDate(state + DATE, (Date) key);
      case LIST -> addList(space, walk, state + LIST, (List<?>) key, depth);
      case SET, MAP -> addUnordered(space, walk, state, key, depth);
      case FIELDS -> addFields(space, walk, tagged, key, type, 0, depth);
      case DEEP_FIELDS -> addFields(space, walk, tagged, key, type, DEEPEST, depth);
      case PARTS ->
          walk == null
              ? PartWalk.addOutermost(space, state, key, type, depth)
              : walk.addParts(state, key, type, depth);
      case IDENTITY -> addIdentity(space, state, key);
      case OPAQUE -> walk == null ? addHashCode(space, state, key) : walk.skip(state, key);
    };
  }

  /** Goes into arrays, and into the arrays within them, for so many levels. */
  static long addElements(
      KeySpace space,
      @Nullable PartWalk walk,
      long start,
      @Nullable Object array,
      int levels,
      int depth) {
    if (array == null || levels == 0 || !array.getClass().isArray()) {
      return addKey(space, walk, start, array, depth);
    } else if (depth >= DEEPEST) {
      // Its own hashCode would tell equal arrays apart.
      return walk == null ? report(space, start, array) : walk.skip(start, array);
    }
    int length = Array.getLength(array);
    Object[] objects = array instanceof Object[] references ? references : null;
    long state = start + (objects == null ? KeyType.of(array, false).tag : OBJECTS);
    int count = affords(walk, objects == null ? length / 4 : length) ? length : 0;
    for (int i = 0; i < count; i++) {
      state =
          objects == null
              ? add(state, Mixer.element(array, i))
              : addElements(space, walk, state, objects[i], levels - 1, depth + 1);
    }
    return add(state, length);
  }

  static long addIdentity(KeySpace space, long state, Object key) {
    return add(report(space, state + HASH_CODE, key), System.identityHashCode(key));
  }

  static long addHashCode(KeySpace space, long state, Object key) {
    return add(report(space, state + HASH_CODE, key), key.hashCode());
  }

  /** Returns the state. */
  static long report(KeySpace space, long state, Object key) {
    space.hashedByHashCode(KeyType.nameOf(key));
    return state;
  }

  private static long addList(
      KeySpace space, @Nullable PartWalk walk, long start, List<?> list, int depth) {
    long state = start;
    if (!affords(walk, list.size())) {
      return state;
    } else if (list instanceof RandomAccess) {
      for (int i = 0; i < list.size(); i++) {
        state = addKey(space, walk, state, list.get(i), depth);
      }
    } else {
      for (Object element : list) {
        state = addKey(space, walk, state, element, depth);
      }
    }
    return add(state, list.size());
  }

  private static long addArguments(
      KeySpace space, long start, @Nullable Object[] values, int depth) {
    long state = start;
    for (Object value : values) {
      state = addElements(space, null, state, value, DEEPEST, depth);
    }
    return add(state, values.length);
  }

  /** Of a set or a map. A library's iterator might be a class that is not loaded yet. */
  private static long addUnordered(
      KeySpace space, @Nullable PartWalk walk, long state, Object key, int depth) {
    Map<?, ?> map = key instanceof Set ? null : (Map<?, ?>) key;
    int size = map == null ? ((Set<?>) key).size() : map.size();
    long sum = 0;
    if (size > 0 && affords(walk, size)) {
      for (Object element : (map == null ? (Set<?>) key : map.entrySet()).toArray()) {
        if (map != null && element instanceof Map.Entry<?, ?> entry) {
          long keyed = addKey(space, walk, state, entry.getKey(), depth);
          sum += addKey(space, walk, keyed, entry.getValue(), depth);
        } else {
          sum += addKey(space, walk, state, element, depth);
        }
      }
    }
    return add(add(state + (map == null ? SET : MAP), sum), size);
  }

  private static long addFields(
      KeySpace space,
      @Nullable PartWalk walk,
      long start,
      Object key,
      KeyType type,
      int levels,
      int depth) {
    long state = start;
    for (Layout.Field field : type.fields) {
      if (field.isReference()) {
        Object value = field.get(key);
        state =
            isLeaf(value)
                ? addLeaf(walk, state, value)
                : addElements(space, walk, state, value, levels, depth);
      } else {
        state = add(state, field.bits(key));
      }
    }
    return add(state, type.fields.length);
  }

  private static boolean affords(@Nullable PartWalk walk, int work) {
    return walk == null || walk.affords(work);
  }
}
