package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.support.Access;
import java.io.FileDescriptor;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** What the code woven into the JDK and Lucene calls, after the read has succeeded. */
final class MappedHooks {
  private MappedHooks() {}

  static void mapped(FileDescriptor fd, long offset, long length, @Nullable Object unmapper)
      throws ReflectiveOperationException {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe != null && unmapper != null && length > 0) {
      long address =
          (Long) Access.get(unmapper, "address") + (Integer) Access.get(unmapper, "pagePosition");
      probe.mappings().add(address, length, FileTracker.of(fd), offset, null);
    }
  }

  /** The file probe records the JDK's own transfers through a mapping. */
  static void mappedForTransfer(Object buffer) {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe != null) {
      probe.mappings().forget(Addresses.of((Buffer) buffer), ((Buffer) buffer).capacity());
    }
  }

  static void unmapping(long address, long length) {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe != null && address != 0) {
      probe.mappings().unmapped(address, length);
    }
  }

  /** The buffer has moved on by this many of its elements, each of this width. */
  static void readNext(Object input, Object buffer, int count, int width) {
    Buffer read = (Buffer) buffer;
    long address = Addresses.of(read) + (long) (read.position() - count) * width;
    PageVisits.read(System.identityHashCode(input), address, (long) count * width);
  }

  static void readAt(Object input, Object buffer, int index, int width) {
    PageVisits.read(System.identityHashCode(input), Addresses.of((Buffer) buffer) + index, width);
  }

  static void readSegment(Object input, Object segment, long offset, long length) throws Throwable {
    PageVisits.read(System.identityHashCode(input), Addresses.ofSegment(segment) + offset, length);
  }

  static void copiedSegment(Object input, Object segment, long offset, Object array, int count)
      throws Throwable {
    int width =
        array instanceof byte[]
            ? 1
            : array instanceof long[] || array instanceof double[]
                ? 8
                : array instanceof int[] || array instanceof float[] ? 4 : 2;
    readSegment(input, segment, offset, (long) count * width);
  }

  /** Lucene's vector code reads such a segment by itself. */
  static void handedOut(@Nullable Object segment) throws Throwable {
    Mappings.Mapping mapping = segment == null ? null : Mappings.at(Addresses.ofSegment(segment));
    if (mapping != null) {
      mapping.file().bypass();
    }
  }

  /** Any read of memory; without a base the offset is an address. */
  static void accessed(@Nullable Object base, long offset, long length) {
    Mappings.Mapping mapping = base == null ? Mappings.at(offset) : null;
    if (mapping != null) {
      PageVisits.read(
          System.identityHashCode(Thread.currentThread()) + mapping.serial(), offset, length);
    }
  }

  /** A negative result is the complement of the number of elements that were left to the caller. */
  static void compared(@Nullable Object base, long offset, int count, int shift, int result) {
    accessed(base, offset, (long) (result >= 0 ? result + 1 : count - ~result) << shift);
  }
}
