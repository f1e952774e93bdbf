package dev.hitcurve.report.storage.sheet;

import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.cost.Service;
import dev.hitcurve.storage.device.AccessTime;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The tables of time and money. */
public final class CostSheets {
  private CostSheets() {}

  public static Sheet<Priced> sizes(StorageAnalysis analysis) {
    CostCurve cost = analysis.cost();
    CostCurve.Payback payback = cost.payback();
    Predicate<Priced> cheapest = point -> payback != null && point.equals(payback.cheapest());
    boolean writes = cost.chosen().load().writes().bytes() > 0;
    var sheet =
        new Sheet<>(cost.points(), analysis.stream().sampled())
            .exact("size", "", NumberStyle.COUNT, point -> point.load().result().capacity().limit())
            .exact("bytes", "memory", NumberStyle.BYTES, point -> point.load().bytes())
            .shown(
                "hitRate",
                "hit rate",
                point -> point.load().result().hitRate(),
                point -> Numbers.hitRate(point.load().result()))
            .figure("randomMisses", "", NumberStyle.COUNT, point -> point.load().randomMisses())
            .figure(
                "sequentialMisses",
                "",
                NumberStyle.COUNT,
                point -> point.load().sequentialMisses());
    times(sheet, Priced::service, "")
        .figure("busySeconds", "busy", NumberStyle.SECONDS, point -> point.service().busySeconds())
        .exact("ramDollars", "", NumberStyle.DOLLARS, Priced::ramDollars)
        .figure("storeDollars", "", NumberStyle.DOLLARS, Priced::storeDollars)
        .figure("totalDollars", "cost", NumberStyle.DOLLARS, Priced::totalDollars)
        .shown("cheapest", "", cheapest::test, point -> "")
        .figure("deviceReads", "reads", NumberStyle.COUNT, point -> point.load().reads().requests())
        .figure("bytesRead", "", NumberStyle.BYTES, point -> point.load().reads().bytes())
        .figure("bytesWasted", "", NumberStyle.BYTES, point -> bytesWasted(point, analysis))
        .figure(
            "deviceWrites",
            writes ? "writes" : "",
            NumberStyle.COUNT,
            point -> point.load().writes().requests())
        .figure("bytesWritten", "", NumberStyle.BYTES, point -> point.load().writes().bytes());
    return queue(sheet, Priced::service);
  }

  static Sheet<Priced> devices(StorageAnalysis analysis) {
    var sheet =
        new Sheet<>(analysis.cost().alternatives(), analysis.stream().sampled())
            .text("device", "device", point -> point.store().label())
            .exact(
                "randomMissNanos",
                "",
                NumberStyle.NANOS,
                point -> point.store().randomNanos(point.load().missBytes()))
            .exact(
                "sequentialMissNanos",
                "",
                NumberStyle.NANOS,
                point -> point.store().sequentialNanos(point.load().missBytes()));
    times(sheet, Priced::service, "p99.9")
        .figure("busySeconds", "busy", NumberStyle.SECONDS, point -> point.service().busySeconds());
    return queue(sheet, Priced::service);
  }

  /** An overloaded device's times tell only how long the trace is, so people do not get them. */
  static <T> Sheet<T> times(Sheet<T> sheet, Function<T, Service> service, String headingOfP999) {
    Function<T, @Nullable AccessTime> time = row -> service.apply(row).accessTime();
    Predicate<T> overloaded = row -> service.apply(row).pace() == Service.Pace.OVERLOADED;
    return sheet
        .figure("meanNanos", "mean", NumberStyle.NANOS, part(time, AccessTime::mean), overloaded)
        .figure("p99Nanos", "p99", NumberStyle.NANOS, part(time, AccessTime::p99), overloaded)
        .figure(
            "p999Nanos",
            headingOfP999,
            NumberStyle.NANOS,
            part(time, AccessTime::p999),
            overloaded);
  }

  static <T> Sheet<T> queue(Sheet<T> sheet, Function<T, Service> service) {
    Function<T, @Nullable AccessTime> idle = row -> service.apply(row).idleTime();
    return sheet
        .figure("idleMeanNanos", "", NumberStyle.NANOS, part(idle, AccessTime::mean))
        .figure("idleP99Nanos", "", NumberStyle.NANOS, part(idle, AccessTime::p99))
        .figure(
            "longestWaitSeconds",
            "",
            NumberStyle.SECONDS,
            row -> service.apply(row).longestWaitSeconds())
        .shown(
            "pace",
            "keeps up",
            row -> service.apply(row).pace().label(),
            row ->
                switch (service.apply(row).pace()) {
                  case UNKNOWN -> "";
                  case KEEPS_UP -> "yes";
                  case BEHIND_IN_BURSTS -> "not in bursts";
                  case OVERLOADED -> "no";
                });
  }

  static <T> Function<T, @Nullable Number> part(
      Function<T, @Nullable AccessTime> time, ToDoubleFunction<AccessTime> figure) {
    return row -> {
      AccessTime found = time.apply(row);
      return found == null ? null : (Double) figure.applyAsDouble(found);
    };
  }

  private static @Nullable Long bytesWasted(Priced point, StorageAnalysis analysis) {
    Traffic traffic = point.load().result().traffic();
    return traffic == null ? null : (Long) (traffic.wastedPages() * analysis.stream().pageBytes());
  }
}
