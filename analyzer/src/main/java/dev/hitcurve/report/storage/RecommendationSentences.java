package dev.hitcurve.report.storage;

import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.Recommendation;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.Load;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.cost.Service;
import java.util.List;
import java.util.Objects;

/** The lead of a report: that the device falls behind, if it does, and what to do. */
record RecommendationSentences(StorageAnalysis analysis, StoragePhrases phrases) {
  String of(Recommendation advice) {
    String trouble = trouble(analysis.cost().chosen().service());
    if (analysis.sampleHidesTheRemedy()) {
      return trouble
          + "That is the worst case, since a sample cannot tell which accesses are sequential. Record and replay all the pages to learn what is enough.";
    }
    return trouble + remedy(advice);
  }

  private String trouble(Service service) {
    String cannot = analysis.stream().sampled() ? "may not" : "cannot";
    return switch (service.pace()) {
      case OVERLOADED ->
          "%s %s keep up: with %s of memory it gets %s of work in %s. "
              .formatted(
                  phrases.store(),
                  cannot,
                  phrases.memory(),
                  phrases.seconds(service.busySeconds()),
                  NumberStyle.SECONDS.format(
                      Objects.requireNonNull(analysis.cost().traceSeconds())));
      case BEHIND_IN_BURSTS ->
          "%s %s keep up in bursts: with %s of memory it falls up to %s behind. "
              .formatted(
                  phrases.store(),
                  cannot,
                  phrases.memory(),
                  phrases.seconds(Objects.requireNonNull(service.longestWaitSeconds())));
      case KEEPS_UP, UNKNOWN -> "";
    };
  }

  private String remedy(Recommendation advice) {
    Priced option = advice.option();
    String store = option.store().label();
    String give =
        "Give it " + phrases.figure(NumberStyle.BYTES, option.load().bytes()) + " of memory";
    String outcome = phrases.outcome(store, option.service());
    if (advice.kind() != Recommendation.Kind.OTHER_DEVICE
        && advice.kind() != Recommendation.Kind.NONE
        && analysis.stream().references() == 0) {
      return "Nothing is read, so there is no cache to size: " + outcome + ".";
    }
    return switch (advice.kind()) {
      case CHEAPEST ->
          "%s; more would cost more than the device time that it saves. Then %s."
              .formatted(give, outcome);
      case ENOUGH ->
          "%s; in this trace more would shorten reads by under %s%%. Then %s."
              .formatted(give, Math.round(100 * Recommendation.WORTHWHILE), outcome);
      case TO_KEEP_UP ->
          "%s, the least of the sizes tried with which %s keeps up. Then %s."
              .formatted(give, store, outcome);
      case DOES_NOT_PAY ->
          "Buy no memory for this: %s costs more than the device time that it saves. With next to none, %s."
              .formatted(phrases.cacheThatDoesNotPay(), outcome);
      case DOES_NOT_HELP ->
          "Buy no memory for this: too little is read twice. With or without it, %s."
              .formatted(outcome);
      case OTHER_DEVICE ->
          "Use %s, the cheapest device that keeps up; no amount of memory is enough%s. Then %s."
              .formatted(store, coldStart(), outcome);
      case NONE ->
          "Spread the work over more devices (--raid, --disks), as neither another device nor more memory is enough by itself%s. With all the data in memory, %s."
              .formatted(coldStart(), outcome);
    };
  }

  /** A cache that mostly hits, and takes few writes, may be behind only while it fills. */
  private String coldStart() {
    List<Priced> points = analysis.cost().points();
    Load largest = points.get(points.size() - 1).load();
    return largest.result().hitRate() > 0.5
            && largest.reads().requests() > largest.writes().requests()
        ? " while the cache fills (--warmup leaves that out)"
        : "";
  }
}
