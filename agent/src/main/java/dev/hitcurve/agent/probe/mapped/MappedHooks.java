package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.weave.bridge.Outlined;
import dev.hitcurve.trace.FileMarks;
import java.io.FileDescriptor;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** What the code woven into the JDK and Lucene calls, after the read has succeeded. */
final class MappedHooks {
  // The advice of posix_madvise.
  private static final int RANDOM = 1;
  private static final int SEQUENTIAL = 2;
  private static final int WILL_NEED = 3;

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

  static void forced(long address) {
    Mapping mapping = Mappings.at(address);
    if (mapping != null) {
      mapping.file().open().sync();
    }
  }

  static void advised(Object segment, long length, int advice, int error) {
    Headroom.require();
    MappedProbe probe = MappedProbe.SLOT.get();
    long address = Addresses.ofSegment(segment);
    Mapping mapping = Mappings.at(address);
    if (probe == null || mapping == null || error != 0) {
      return;
    }
    if (advice == WILL_NEED) {
      mapping.file().open().willNeed(mapping.offset() + address - mapping.start(), length);
    } else if (advice < WILL_NEED) {
      int marks =
          advice == RANDOM ? FileMarks.RANDOM : advice == SEQUENTIAL ? FileMarks.SEQUENTIAL : 0;
      probe.mappings().advise(address, length, marks);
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

  static long inSegment(Object segment, long offset) {
    return Addresses.ofSegment(segment) + offset;
  }

  static long times(int count, int width) {
    return (long) count * width;
  }

  static long bytesOf(Object array, long count) {
    if (array instanceof byte[]) {
      return count;
    } else if (array instanceof long[] || array instanceof double[]) {
      return count * Long.BYTES;
    }
    return count
        * (array instanceof int[] || array instanceof float[] ? Integer.BYTES : Short.BYTES);
  }

  /** The address is zero if the method left its read to others. Returns the reader's new visit. */
  @Outlined(when = "leaves")
  static long read(long visit, long address, long length) {
    return PageVisits.record(visit, address, length);
  }

  static boolean leaves(long visit, long address, long length) {
    return PageVisits.leaves(visit, address, length) && address != 0;
  }

  /** As {@link #read}, for an input that has no field for its visit. */
  @Outlined(when = "moves")
  static void readBy(Object input, long address, long length) {
    PageVisits.recordReader(reader(input), address, length);
  }

  static boolean moves(Object input, long address, long length) {
    return PageVisits.readerLeaves(reader(input), address, length) && address != 0;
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
      if (PageVisits.readerLeaves(reader, offset, length)) {
        PageVisits.recordReader(reader, offset, length);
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
}
