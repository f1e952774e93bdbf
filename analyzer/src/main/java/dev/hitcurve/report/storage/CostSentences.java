package dev.hitcurve.report.storage;

import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Load;
import dev.hitcurve.storage.cost.Service;
import dev.hitcurve.storage.device.AccessTime;
import java.util.Objects;

/** Answers about time and money. */
record CostSentences(StorageAnalysis analysis, StoragePhrases phrases) {
  private static final double MOSTLY_QUEUE = 2;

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
    if (payback.negligible()) {
      return "Here %s does not pay for itself: %s.".formatted(phrases.cacheThatDoesNotPay(), rule);
    }
    Load cheapest = payback.cheapest().load();
    return "More memory stops paying at %s, which would hit %s: %s."
        .formatted(
            phrases.figure(NumberStyle.BYTES, cheapest.bytes()),
            Numbers.hitRate(cheapest.result()),
            rule);
  }

  String accessTime() {
    Service service = analysis.cost().chosen().service();
    String answer =
        "With %s of memory, %s."
            .formatted(phrases.memory(), phrases.outcome(phrases.store(), service));
    AccessTime idle = service.idleTime();
    if (service.pace() == Service.Pace.UNKNOWN) {
      return answer + " The trace has no clock, so it cannot tell whether the device keeps up.";
    }
    return idle != null
            && service.pace() != Service.Pace.OVERLOADED
            && service.meanNanos() > MOSTLY_QUEUE * idle.mean()
        ? answer
            + " Most of a read's time is its wait in the queue. An application that paused for each read would run slower instead, and see %s."
                .formatted(phrases.readTime(idle))
        : answer;
  }

  String traffic() {
    Load load = analysis.cost().chosen().load();
    Traffic traffic = load.result().traffic();
    long page = analysis.stream().pageBytes();
    String readAhead =
        traffic == null || traffic.readAheadPages() == 0
            ? ""
            : " Read-ahead of up to %s fetches %s of what is read, and %s is never used."
                .formatted(
                    StoragePhrases.bytes(Objects.requireNonNull(analysis.readAheadBytes())),
                    StoragePhrases.bytes(traffic.readAheadPages() * page),
                    StoragePhrases.bytes(traffic.wastedPages() * page));
    return "At %s the device %s and %s.%s"
        .formatted(
            phrases.memory(),
            transfers("reads", load.reads()),
            transfers("writes", load.writes()),
            readAhead);
  }

  private String transfers(String verb, Load.Transfers transfers) {
    return transfers.requests() == 0
        ? verb + " nothing"
        : "%s %s in %s%s"
            .formatted(
                verb,
                phrases.figure(NumberStyle.BYTES, transfers.bytes()),
                Numbers.about(analysis.stream().sampled()),
                Numbers.count(transfers.requests(), "request", "requests"));
  }
}
