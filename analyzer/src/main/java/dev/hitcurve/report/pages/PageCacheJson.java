package dev.hitcurve.report.pages;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.pages.DeviceReads;
import dev.hitcurve.advice.pages.LogLag;
import dev.hitcurve.advice.pages.PageCacheAnalysis;
import org.jspecify.annotations.Nullable;

/** A stream's {@code pageCache}. */
public final class PageCacheJson {
  private PageCacheJson() {}

  public static void write(ObjectNode node, PageCacheAnalysis analysis) {
    PageCacheAnalysis.Kernel kernel = analysis.kernel();
    ArrayNode points =
        node.put("kernelRelease", kernel.release())
            .put("mglru", kernel.mglru())
            .put("readAheadBytes", kernel.readAheadBytes())
            .put("readAheadAssumed", kernel.readAheadAssumed())
            .put("directBytes", analysis.directBytes())
            .putArray("points");
    for (DeviceReads reads : analysis.reads()) {
      points
          .addObject()
          .put("size", reads.size().limit())
          .put("hitRate", reads.hitRate())
          .put("hitRateWithMglru", reads.otherHitRate())
          .put("deviceReads", reads.requests())
          .put("deviceBytes", reads.bytes())
          .put("deviceReadsPerSecond", perSecond(reads.requests(), analysis))
          .put("deviceBytesPerSecond", perSecond(reads.bytes(), analysis));
    }
    LogLag log = analysis.log();
    if (log == null) {
      node.putNull("log");
      return;
    }
    ArrayNode lags =
        node.putObject("log")
            .put("bytesPerSecond", log.bytesPerSecond())
            .put("readers", log.readers())
            .putArray("lags");
    for (LogLag.Need need : log.needs()) {
      lags.addObject()
          .put("bytes", need.lagBytes())
          .put("nanos", need.lagNanos())
          .put("recorded", need.recorded())
          .put("memoryWithMglru", need.withMglru())
          .put("memoryWithoutMglru", need.withoutMglru());
    }
  }

  private static @Nullable Double perSecond(@Nullable Double total, PageCacheAnalysis analysis) {
    return total == null || analysis.seconds() == 0 ? null : (Double) (total / analysis.seconds());
  }
}
