package dev.hitcurve.report.storage;

import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.cost.Service;
import dev.hitcurve.storage.device.WriteStalls;
import dev.hitcurve.storage.tier.FlashAnalysis;
import java.util.ArrayList;
import java.util.List;

/** What the headings of each table mean. */
final class Legends {
  static final String DEVICES = "The same memory and policy over other devices.";

  static final String FILES =
      "read, written: by the application. working set: the pages that it touched. misses: the file's share of them all. pattern: the order of its reads.";

  static final String PAGE_SIZES =
      "amplification: the bytes read from the device for each byte asked for. wait: the time of all misses on an idle device.";

  static final String TIERS =
      "extended-buffer-pool: flash is lost in a crash, so writes still go to the device. extended-disk: flash is durable, and writes reach the device only when flash evicts them.";

  static final String BUDGET =
      "Each row spends the same money at most. RAM hits, flash hits, misses: where the references are served.";

  static final String RAM_SPLITS =
      "The transient design with more and more of the RAM; the rest is a page cache over the flash.";

  private Legends() {}

  static String sizes(StorageAnalysis analysis) {
    Priced chosen = analysis.cost().chosen();
    List<String> parts = new ArrayList<>();
    if (analysis.cost().points().stream()
        .anyMatch(point -> point.service().pace() != Service.Pace.OVERLOADED)) {
      parts.add(
          "mean, p99: the time of a read, hit or miss"
              + (chosen.service().pace() == Service.Pace.UNKNOWN
                  ? ", on an idle device."
                  : ", with its wait in the queue."));
    }
    parts.add("busy: the time that the device needs for all its work.");
    if (chosen.totalDollars() != null) {
      parts.add("cost: the price of the memory, and of the busy share of the device.");
    }
    boolean writes = chosen.load().writes().bytes() > 0;
    parts.add((writes ? "reads, writes" : "reads") + ": requests to the device.");
    if (writes && chosen.load().result().traffic() == null) {
      parts.add("Every write goes straight to it.");
    } else if (analysis.files() == null && analysis.stream().puts() > 0) {
      parts.add("Puts do not count as writes.");
    }
    if (chosen.service().pace() != Service.Pace.UNKNOWN) {
      parts.add(
          "keeps up: no if the work outlasts the trace, and not in bursts if a request waits for over a second.");
    }
    return String.join(" ", parts);
  }

  static String designs(FlashAnalysis flash) {
    return "An LRU cache on flash writes an object on every miss, on its second miss, or once it is hit in a transient cache in RAM. written: to flash. drive life: until that wears it out. flash reads: the hits that RAM does not serve. stalled: those that arrive while the drive writes. p99, p99.9: their time, if a byte takes %s times as long to write as to read, in spells of %s (--write-stall) that reads wait out."
        .formatted(
            WriteStalls.WRITE_COST,
            NumberStyle.NANOS.format((double) flash.plan().writeStallNanos()));
  }
}
