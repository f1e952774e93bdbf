package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.support.JdkClasses;
import dev.hitcurve.agent.support.Memory;
import java.nio.Buffer;

/** Where a buffer, a memory segment or a new mapping begins. */
final class Addresses {
  private static final long BUFFER = Memory.offset(Buffer.class, "address");

  private Addresses() {}

  private static final class Segments {
    static final Class<?> NATIVE = JdkClasses.named("jdk.internal.foreign.NativeMemorySegmentImpl");
    static final long ADDRESS = Memory.offset(NATIVE, "min");
  }

  private static final class Unmappers {
    static final Class<?> TYPE = JdkClasses.named("sun.nio.ch.FileChannelImpl$Unmapper");
    static final long ADDRESS = Memory.offset(TYPE, "address");
    static final long PAGE_POSITION = Memory.offset(TYPE, "pagePosition");
  }

  /** For a buffer on the heap, a small number that is in no mapping. */
  static long of(Buffer buffer) {
    return Memory.int64(buffer, BUFFER);
  }

  static long ofSegment(Object segment) {
    return Segments.NATIVE.isInstance(segment) ? Memory.int64(segment, Segments.ADDRESS) : 0;
  }

  static long ofUnmapper(Object unmapper) {
    return Memory.int64(Unmappers.TYPE.cast(unmapper), Unmappers.ADDRESS)
        + Memory.int32(unmapper, Unmappers.PAGE_POSITION);
  }
}
