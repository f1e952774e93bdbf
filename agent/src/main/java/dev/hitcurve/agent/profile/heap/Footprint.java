package dev.hitcurve.agent.profile.heap;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.hitcurve.agent.support.Access;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** The heap that one object takes. G1 gives whole regions to one of more than half a region. */
final class Footprint {
  private static final long SMALLEST_REGION = 1 << 20;

  /** Zero under other collectors, and negative until an object is large enough to ask. */
  private static long regionBytes = -1;

  private Footprint() {}

  static long of(@Nullable Object object) {
    long bytes = object == null ? 0 : Access.sizeOf(object);
    if (bytes <= SMALLEST_REGION / 2) {
      return bytes;
    }
    long region = regionBytes < 0 ? readRegionBytes() : regionBytes;
    regionBytes = region;
    return region > 0 && bytes > region / 2 ? (bytes + region - 1) / region * region : bytes;
  }

  private static long readRegionBytes() {
    try {
      var jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return Boolean.parseBoolean(jvm.getVMOption("UseG1GC").getValue())
          ? Long.parseLong(jvm.getVMOption("G1HeapRegionSize").getValue())
          : 0;
    } catch (LinkageError | RuntimeException e) {
      return 0; // Another JVM, or one that was linked without jdk.management.
    }
  }
}
