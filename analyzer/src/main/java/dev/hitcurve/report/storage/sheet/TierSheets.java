package dev.hitcurve.report.storage.sheet;

import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.device.AccessTime;
import dev.hitcurve.storage.tier.FlashAnalysis;
import dev.hitcurve.storage.tier.FlashResult;
import dev.hitcurve.storage.tier.OneHitWonders;
import dev.hitcurve.storage.tier.TierAnalysis;
import dev.hitcurve.storage.tier.TierResult;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tables of tiers and flash caches. They have no rows unless those were worked out. */
final class TierSheets {
  private TierSheets() {}

  static Sheet<TierResult> roles(StorageAnalysis analysis) {
    var sheet =
        new Sheet<>(rows(analysis.tiers(), TierAnalysis::roles), analysis.stream().sampled())
            .text("role", "flash as", result -> result.role().label());
    return CostSheets.queue(tiers(sheet, false), TierResult::service);
  }

  static Sheet<TierResult> budget(StorageAnalysis analysis) {
    TierAnalysis tiers = analysis.tiers();
    Predicate<TierResult> best = result -> tiers != null && result.equals(tiers.best());
    var sheet =
        tiers(new Sheet<>(rows(tiers, TierAnalysis::splits), analysis.stream().sampled()), true)
            .shown("best", " ", best::test, result -> best.test(result) ? "best" : "");
    return CostSheets.queue(sheet, TierResult::service);
  }

  static Sheet<OneHitWonders> wonders(StorageAnalysis analysis) {
    return new Sheet<>(
            rows(analysis.flash(), flash -> List.of(flash.wonders())), analysis.stream().sampled())
        .figure(
            "objectsUsedOnce", "", NumberStyle.FRACTION, wonders -> wonders.usedOnce().objects())
        .figure("bytesUsedOnce", "", NumberStyle.FRACTION, wonders -> wonders.usedOnce().bytes())
        .figure(
            "objectsEvictedUnused",
            "",
            NumberStyle.FRACTION,
            wonders -> wonders.evictedUnused().objects())
        .figure(
            "bytesEvictedUnused",
            "",
            NumberStyle.FRACTION,
            wonders -> wonders.evictedUnused().bytes());
  }

  static Sheet<FlashResult> designs(StorageAnalysis analysis) {
    var sheet =
        new Sheet<>(rows(analysis.flash(), FlashAnalysis::designs), analysis.stream().sampled())
            .text("design", "design", result -> result.design().label());
    return flash(sheet, false);
  }

  static Sheet<FlashResult> ramSplits(StorageAnalysis analysis) {
    return flash(
        new Sheet<>(rows(analysis.flash(), FlashAnalysis::splits), analysis.stream().sampled()),
        true);
  }

  /** The terminal shows the sizes and hits where sizes vary, and the writes where roles do. */
  private static Sheet<TierResult> tiers(Sheet<TierResult> sheet, boolean sizesVary) {
    sheet
        .exact("ramBytes", sizesVary ? "RAM" : "", NumberStyle.BYTES, TierResult::ramBytes)
        .exact("flashBytes", sizesVary ? "flash" : "", NumberStyle.BYTES, TierResult::flashBytes)
        .figure("ramHits", sizesVary ? "RAM hits" : "", NumberStyle.COUNT, TierResult::ramHits)
        .figure(
            "flashHits", sizesVary ? "flash hits" : "", NumberStyle.COUNT, TierResult::flashHits)
        .figure("diskReads", sizesVary ? "misses" : "", NumberStyle.COUNT, TierResult::diskReads)
        .figure(
            "flashBytesWritten",
            sizesVary ? "" : "flash written",
            NumberStyle.BYTES,
            TierResult::flashBytesWritten)
        .figure(
            "diskBytesWritten",
            sizesVary ? "" : "device written",
            NumberStyle.BYTES,
            TierResult::diskBytesWritten)
        .figure(
            "diskBusySeconds",
            sizesVary ? "" : "busy",
            NumberStyle.SECONDS,
            result -> result.service().busySeconds());
    return CostSheets.times(sheet, TierResult::service, "")
        .exact("dollars", "", NumberStyle.DOLLARS, TierResult::dollars);
  }

  private static Sheet<FlashResult> flash(Sheet<FlashResult> sheet, boolean sizesVary) {
    Function<FlashResult, @Nullable AccessTime> time = FlashResult::flashReadTime;
    return sheet
        .exact(
            "transientBytes",
            sizesVary ? "transient" : "",
            NumberStyle.BYTES,
            FlashResult::transientBytes)
        .exact("pageCacheBytes", "", NumberStyle.BYTES, FlashResult::pageCacheBytes)
        .figure("flashBytesWritten", "written", NumberStyle.BYTES, FlashResult::flashBytesWritten)
        .figure(
            "driveLifeSeconds", "drive life", NumberStyle.SECONDS, FlashResult::driveLifeSeconds)
        .figure("hitRate", "hit rate", NumberStyle.FRACTION, FlashResult::hitRate)
        .figure("originMisses", "", NumberStyle.COUNT, FlashResult::originMisses)
        .figure("ramHits", "", NumberStyle.COUNT, FlashResult::ramHits)
        .figure("flashReads", "flash reads", NumberStyle.COUNT, FlashResult::flashReads)
        .figure("stalledShare", "stalled", NumberStyle.FRACTION, FlashResult::stalledShare)
        .figure(
            "flashReadMeanNanos", "", NumberStyle.NANOS, CostSheets.part(time, AccessTime::mean))
        .figure(
            "flashReadP99Nanos", "p99", NumberStyle.NANOS, CostSheets.part(time, AccessTime::p99))
        .figure(
            "flashReadP999Nanos",
            "p99.9",
            NumberStyle.NANOS,
            CostSheets.part(time, AccessTime::p999))
        .shown("flashOverloaded", "", FlashResult::overloaded, result -> "");
  }

  private static <A, T> List<T> rows(@Nullable A analysis, Function<A, List<T>> part) {
    return analysis == null ? List.of() : part.apply(analysis);
  }
}
