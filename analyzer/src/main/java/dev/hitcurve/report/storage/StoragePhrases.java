package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.Service;
import dev.hitcurve.storage.device.AccessTime;
import java.util.Objects;

/** Parts of sentences about one stream. */
public record StoragePhrases(StorageAnalysis analysis) {
  /** A result, marked if it comes from a sample. */
  String figure(NumberStyle unit, Number value) {
    return Numbers.about(analysis.stream().sampled()) + unit.format(value.doubleValue());
  }

  public static String bytes(long bytes) {
    return Numbers.bytes((double) bytes);
  }

  String memory() {
    return bytes(analysis.cost().chosen().load().bytes());
  }

  String store() {
    return analysis.hardware().store().label();
  }

  String entries() {
    return analysis.files() == null ? "objects" : "pages";
  }

  String seconds(double seconds) {
    return figure(NumberStyle.SECONDS, seconds);
  }

  String readTime(AccessTime time) {
    return (time.mean() > time.p99()
            ? "%s on average (99%% take at most %s, but some far longer)"
            : "%s on average and %s at p99")
        .formatted(figure(NumberStyle.NANOS, time.mean()), figure(NumberStyle.NANOS, time.p99()));
  }

  /** How an option fares, as the rest of a sentence. */
  String outcome(String store, Service service) {
    Double span = analysis.cost().traceSeconds();
    String work =
        seconds(service.busySeconds())
            + (span == null || service.pace() == Service.Pace.UNKNOWN
                ? ""
                : (service.pace() == Service.Pace.OVERLOADED ? " of work in " : " of the trace's ")
                    + NumberStyle.SECONDS.format(span));
    if (service.pace() == Service.Pace.OVERLOADED) {
      return "%s cannot keep up: it gets %s".formatted(store, work);
    }
    AccessTime time = service.accessTime();
    return (time == null ? "" : "a read takes " + readTime(time) + ", and ")
        + "%s is busy for %s".formatted(store, work)
        + (service.pace() == Service.Pace.BEHIND_IN_BURSTS
            ? " but falls up to %s behind in bursts"
                .formatted(seconds(Objects.requireNonNull(service.longestWaitSeconds())))
            : "");
  }

  String cacheThatDoesNotPay() {
    return Objects.requireNonNull(analysis.cost().payback()).isBuffer()
        ? "a cache beyond a buffer of under 1 MiB"
        : "a cache";
  }
}
