package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.weave.bridge.Outlined;
import java.io.FileDescriptor;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** What the code woven into the JDK and Lucene calls, after the read has succeeded. */
final class MappedHooks {
  private MappedHooks() {}

  static void mapped(FileDescriptor fd, long offset, long length, @Nullable Object unmapper) {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe != null && unmapper != null && length > 0) {
      Headroom.require();
      probe
          .mappings()
          .add(Addresses.ofUnmapper(unmapper), length, FileTracker.of(fd), offset, null);
    }
  }

  /** The file probe records the JDK's own transfers through a mapping. */
  static void mappedForTransfer(Object buffer) {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe != null) {
      Headroom.require();
      probe.mappings().forget(Addresses.of((Buffer) buffer), ((Buffer) buffer).capacity());
    }
  }

  static void unmapping(long address, long length) {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe != null && address != 0 && length > 0) {
      Headroom.require();
      probe.mappings().unmapped(address, length);
    }
  }

  /** The buffer has moved on by this many of its elements, each of this width. */
  static long behind(Object buffer, int count, int width) {
    Buffer read = (Buffer) buffer;
    return Addresses.of(read) + (long) (read.position() - count) * width;
  }

  static long indexed(Object buffer, int index) {
    return Addresses.of((Buffer) buffer) + index;
  }

  /** The address is zero if the method left its read to others. */
  @Outlined(when = "onceMoves")
  static void readOnce(Object input, long address, int width) {
    PageVisits.record(reader(input), address, width);
  }

  static boolean onceMoves(Object input, long address, int width) {
    return PageVisits.moves(reader(input), address, width) && address != 0;
  }

  @Outlined(when = "nextMoves")
  static void readNext(Object input, Object buffer, int count, int width) {
    PageVisits.record(reader(input), behind(buffer, count, width), (long) count * width);
  }

  static boolean nextMoves(Object input, Object buffer, int count, int width) {
    return PageVisits.moves(reader(input), behind(buffer, count, width), (long) count * width);
  }

  @Outlined(when = "indexMoves")
  static void readAt(Object input, Object buffer, int index, int width) {
    PageVisits.record(reader(input), indexed(buffer, index), width);
  }

  static boolean indexMoves(Object input, Object buffer, int index, int width) {
    return PageVisits.moves(reader(input), indexed(buffer, index), width);
  }

  @Outlined(when = "segmentMoves")
  static void readSegment(Object input, Object segment, long offset, long length) {
    PageVisits.record(reader(input), Addresses.ofSegment(segment) + offset, length);
  }

  static boolean segmentMoves(Object input, Object segment, long offset, long length) {
    return PageVisits.moves(reader(input), Addresses.ofSegment(segment) + offset, length);
  }

  @Outlined(when = "copyMoves")
  static void copiedSegment(Object input, Object segment, long offset, Object array, int count) {
    readSegment(input, segment, offset, bytes(array, count));
  }

  static boolean copyMoves(Object input, Object segment, long offset, Object array, int count) {
    return segmentMoves(input, segment, offset, bytes(array, count));
  }

  /** Lucene's vector code reads such a segment by itself. */
  static void handedOut(@Nullable Object segment) {
    Mapping mapping = segment == null ? null : Mappings.at(Addresses.ofSegment(segment));
    if (mapping != null) {
      mapping.file().bypass();
    }
  }

  /** Any read of memory. */
  @Outlined(when = "isAddress")
  static void accessed(@Nullable Object base, long offset, long length) {
    Mapping mapping = isAddress(base) ? Mappings.at(offset) : null;
    if (mapping != null) {
      int reader = reader(Thread.currentThread()) + mapping.serial();
      if (PageVisits.moves(reader, offset, length)) {
        PageVisits.record(reader, offset, length);
      }
    }
  }

  /** Without a base, an offset is an address. */
  static boolean isAddress(@Nullable Object base) {
    return base == null;
  }

  /** A negative result is the complement of the number of elements that were left to the caller. */
  @Outlined(when = "isAddress")
  static void compared(@Nullable Object base, long offset, int count, int shift, int result) {
    accessed(base, offset, (long) (result >= 0 ? result + 1 : count - ~result) << shift);
  }

  private static int reader(Object input) {
    return System.identityHashCode(input);
  }

  private static long bytes(Object array, long count) {
    if (array instanceof byte[]) {
      return count;
    } else if (array instanceof long[] || array instanceof double[]) {
      return count * Long.BYTES;
    }
    return count
        * (array instanceof int[] || array instanceof float[] ? Integer.BYTES : Short.BYTES);
  }
}
