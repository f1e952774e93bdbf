package dev.hitcurve.model.step;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbered arrays of one primitive type. One thread writes; after that any number may read.
 *
 * @param <A> {@code int[]} or {@code long[]}
 */
public abstract class Blocks<A> {
  /** The most elements in a block. A block of keys stays in a core's own cache. */
  public static final int LENGTH = 1 << 16;

  private static final ThreadLocal<ByteBuffer> TRANSFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(LENGTH * Long.BYTES).order(ByteOrder.nativeOrder()));

  private record Stored<A>(@Nullable A array, long filePosition, int length) {}

  private final Spill spill;
  private final int elementBytes;
  private final Map<Integer, Stored<A>> blocks = new HashMap<>();
  private long heapBytes;

  private Blocks(Spill spill, int elementBytes) {
    this.spill = spill;
    this.elementBytes = elementBytes;
  }

  public static Blocks<int[]> ofInts(Spill spill) {
    return new Ints(spill);
  }

  public static Blocks<long[]> ofLongs(Spill spill) {
    return new Longs(spill);
  }

  /** Stores a copy of the first {@code length} elements. */
  public final void put(int block, A source, int length) {
    int bytes = length * elementBytes;
    if (spill.claimHeap(bytes)) {
      heapBytes += bytes;
      blocks.put(block, new Stored<>(copyOf(source, length), 0, length));
    } else {
      long position = spill.claimFile(bytes);
      spill.write(encode(source, length), position);
      blocks.put(block, new Stored<>(null, position, length));
    }
  }

  /** Adds to the end of a block. One that comes in parts is kept in the file. */
  public final void append(int block, A source, int length) {
    if (length == LENGTH) {
      put(block, source, length);
      return;
    }
    Stored<A> before = blocks.get(block);
    long position =
        before == null ? spill.claimFile((long) LENGTH * elementBytes) : before.filePosition;
    int earlier = before == null ? 0 : before.length;
    spill.write(encode(source, length), position + (long) earlier * elementBytes);
    blocks.put(block, new Stored<>(null, position, earlier + length));
  }

  /** Overwrites one element of a stored block with the only one of {@code element}. */
  public final void patch(int block, int index, A element) {
    Stored<A> stored = Objects.requireNonNull(blocks.get(block));
    if (stored.array != null) {
      System.arraycopy(element, 0, stored.array, index, 1);
    } else {
      spill.write(encode(element, 1), stored.filePosition + (long) index * elementBytes);
    }
  }

  /** A reader for one thread. An array that it returns is valid until its next call. */
  public final IntFunction<A> reader() {
    return new IntFunction<>() {
      private @Nullable A scratch;

      @Override
      public A apply(int block) {
        Stored<A> stored = Objects.requireNonNull(blocks.get(block));
        if (stored.array != null) {
          return stored.array;
        }
        if (scratch == null) {
          scratch = allocate(LENGTH);
        }
        ByteBuffer bytes = TRANSFER.get().clear().limit(stored.length * elementBytes);
        spill.read(bytes, stored.filePosition);
        fromBytes(bytes, scratch, stored.length);
        return scratch;
      }
    };
  }

  /** Gives back the heap allowance. */
  public final void discard() {
    blocks.clear();
    spill.releaseHeap(heapBytes);
    heapBytes = 0;
  }

  private A copyOf(A source, int length) {
    A copy = allocate(length);
    System.arraycopy(source, 0, copy, 0, length);
    return copy;
  }

  private ByteBuffer encode(A source, int length) {
    ByteBuffer bytes = TRANSFER.get().clear().limit(length * elementBytes);
    toBytes(source, length, bytes);
    return bytes;
  }

  abstract A allocate(int length);

  abstract void toBytes(A source, int length, ByteBuffer bytes);

  abstract void fromBytes(ByteBuffer bytes, A target, int length);

  private static final class Ints extends Blocks<int[]> {
    Ints(Spill spill) {
      super(spill, Integer.BYTES);
    }

    @Override
    int[] allocate(int length) {
      return new int[length];
    }

    @Override
    void toBytes(int[] source, int length, ByteBuffer bytes) {
      bytes.asIntBuffer().put(source, 0, length);
    }

    @Override
    void fromBytes(ByteBuffer bytes, int[] target, int length) {
      bytes.asIntBuffer().get(target, 0, length);
    }
  }

  private static final class Longs extends Blocks<long[]> {
    Longs(Spill spill) {
      super(spill, Long.BYTES);
    }

    @Override
    long[] allocate(int length) {
      return new long[length];
    }

    @Override
    void toBytes(long[] source, int length, ByteBuffer bytes) {
      bytes.asLongBuffer().put(source, 0, length);
    }

    @Override
    void fromBytes(ByteBuffer bytes, long[] target, int length) {
      bytes.asLongBuffer().get(target, 0, length);
    }
  }
}
