package dev.hitcurve.report.storage.sheet;

import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.device.AccessTime;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The tables of time and money. */
final class CostSheets {
  private CostSheets() {}

  static Sheet<Priced> sizes(StorageAnalysis analysis) {
    CostCurve cost = analysis.cost();
    CostCurve.Payback payback = cost.payback();
    Predicate<Priced> cheapest = point -> payback != null && point.equals(payback.cheapest());
    var sheet =
        new Sheet<>(cost.points(), analysis.stream().sampled())
            .exact("size", "", NumberStyle.COUNT, point -> point.load().result().capacity().limit())
            .exact("bytes", "memory", NumberStyle.BYTES, point -> point.load().bytes())
            .shown(
                "hitRate",
                "hit rate",
                point -> point.load().result().hitRate(),
                point -> Numbers.hitRate(point.load().result()))
            .figure(
                "randomMisses", "random", NumberStyle.COUNT, point -> point.load().randomMisses())
            .figure(
                "sequentialMisses",
                analysis.files() == null ? "" : "sequential",
                NumberStyle.COUNT,
                point -> point.load().sequentialMisses());
    return times(sheet, Priced::accessTime, "")
        .figure("busySeconds", "busy", NumberStyle.SECONDS, Priced::busySeconds)
        .exact("ramDollars", "", NumberStyle.DOLLARS, Priced::ramDollars)
        .figure("storeDollars", "", NumberStyle.DOLLARS, Priced::storeDollars)
        .figure("totalDollars", "cost", NumberStyle.DOLLARS, Priced::totalDollars)
        .shown(
            "cheapest",
            payback == null ? "" : " ",
            cheapest::test,
            point -> cheapest.test(point) ? "cheapest" : "")
        .figure(
            "deviceReads", "", NumberStyle.COUNT, point -> traffic(point, Traffic::readRequests, 1))
        .figure(
            "bytesRead",
            "",
            NumberStyle.BYTES,
            point -> traffic(point, Traffic::pagesRead, analysis.stream().pageBytes()))
        .figure(
            "bytesWasted",
            "",
            NumberStyle.BYTES,
            point -> traffic(point, Traffic::wastedPages, analysis.stream().pageBytes()))
        .figure(
            "deviceWrites",
            "",
            NumberStyle.COUNT,
            point -> traffic(point, Traffic::writeRequests, 1))
        .figure(
            "bytesWritten",
            "",
            NumberStyle.BYTES,
            point -> traffic(point, Traffic::pagesWritten, analysis.stream().pageBytes()));
  }

  static Sheet<Priced> devices(StorageAnalysis analysis) {
    var sheet =
        new Sheet<>(analysis.cost().alternatives(), analysis.stream().sampled())
            .text("device", "device", point -> point.store().label())
            .exact(
                "randomMissNanos",
                "random miss",
                NumberStyle.NANOS,
                point -> point.store().randomNanos(point.load().missBytes()))
            .exact(
                "sequentialMissNanos",
                analysis.files() == null ? "" : "sequential miss",
                NumberStyle.NANOS,
                point -> point.store().sequentialNanos(point.load().missBytes()));
    return times(sheet, Priced::accessTime, "p99.9")
        .figure("busySeconds", "busy", NumberStyle.SECONDS, Priced::busySeconds);
  }

  static <T> Sheet<T> times(Sheet<T> sheet, Function<T, AccessTime> time, String headingOfP999) {
    return sheet
        .figure("meanNanos", "mean", NumberStyle.NANOS, row -> time.apply(row).mean())
        .figure("p99Nanos", "p99", NumberStyle.NANOS, row -> time.apply(row).p99())
        .figure("p999Nanos", headingOfP999, NumberStyle.NANOS, row -> time.apply(row).p999());
  }

  private static @Nullable Long traffic(Priced point, ToLongFunction<Traffic> figure, long factor) {
    Traffic traffic = point.load().result().traffic();
    return traffic == null ? null : (Long) (figure.applyAsLong(traffic) * factor);
  }
}
