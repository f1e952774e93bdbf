package dev.hitcurve.report.storage;

import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Load;
import dev.hitcurve.storage.device.AccessTime;
import java.util.Objects;

/** Answers about time and money. */
record CostSentences(StorageAnalysis analysis, StoragePhrases phrases) {
  String breakEven() {
    CostCurve cost = analysis.cost();
    String rule =
        "against %s, RAM pays for %s of %s that are used at least every %s"
            .formatted(
                phrases.store(),
                phrases.entries(),
                Numbers.bytes(analysis.entryBytes()),
                NumberStyle.SECONDS.format(cost.intervalSeconds()));
    CostCurve.Payback payback = cost.payback();
    if (payback == null) {
      Double seconds = cost.traceSeconds();
      return "This trace cannot tell where more memory stops paying: %s, and %s."
          .formatted(
              rule,
              seconds == null
                  ? "the trace has no clock"
                  : "its references span only " + NumberStyle.SECONDS.format(seconds));
    }
    Load cheapest = payback.cheapest().load();
    String answer =
        cheapest.bytes() == 0
            ? "No amount of memory pays for itself under " + analysis.policy().label()
            : "More memory stops paying at %s, where %s hits %s"
                .formatted(
                    phrases.figure(NumberStyle.BYTES, cheapest.bytes()),
                    analysis.policy().label(),
                    Numbers.hitRate(cheapest.result()));
    return "%s: %s. %s of the reuses come that soon, and holding only those would take %s on average."
        .formatted(
            answer,
            rule,
            phrases.figure(NumberStyle.FRACTION, payback.reuse().share()),
            phrases.figure(NumberStyle.BYTES, payback.reuse().bytes()));
  }

  String accessTime() {
    AccessTime time = analysis.cost().chosen().accessTime();
    return "With %s of memory over %s, a reference would take %s on average and %s at p99."
        .formatted(
            phrases.memory(),
            phrases.store(),
            phrases.figure(NumberStyle.NANOS, time.mean()),
            phrases.figure(NumberStyle.NANOS, time.p99()));
  }

  String traffic(Traffic traffic) {
    long page = analysis.stream().pageBytes();
    String readAhead =
        traffic.readAheadPages() == 0
            ? ""
            : " Read-ahead of up to %s fetches %s of what is read, and %s is never used."
                .formatted(
                    StoragePhrases.bytes(Objects.requireNonNull(analysis.readAheadBytes())),
                    StoragePhrases.bytes(traffic.readAheadPages() * page),
                    StoragePhrases.bytes(traffic.wastedPages() * page));
    return "Starting cold, the device %s and %s.%s"
        .formatted(
            transfers("reads", traffic.pagesRead() * page, traffic.readRequests()),
            transfers("writes", traffic.pagesWritten() * page, traffic.writeRequests()),
            readAhead);
  }

  private static String transfers(String verb, long bytes, long requests) {
    return verb
        + " "
        + (requests == 0
            ? "nothing"
            : StoragePhrases.bytes(bytes)
                + " in "
                + Numbers.count(requests, "request", "requests"));
  }
}
