package dev.hitcurve.report.storage.sheet;

import dev.hitcurve.storage.StorageAnalysis;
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
    return tiers(sheet, false);
  }

  static Sheet<TierResult> budget(StorageAnalysis analysis) {
    TierAnalysis tiers = analysis.tiers();
    Predicate<TierResult> best = result -> tiers != null && result.equals(tiers.best());
    return tiers(new Sheet<>(rows(tiers, TierAnalysis::splits), analysis.stream().sampled()), true)
        .shown("best", " ", best::test, result -> best.test(result) ? "best" : "");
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
        .figure(
            "diskReads", sizesVary ? "disk reads" : "", NumberStyle.COUNT, TierResult::diskReads)
        .figure(
            "flashBytesWritten",
            sizesVary ? "" : "flash written",
            NumberStyle.BYTES,
            TierResult::flashBytesWritten)
        .figure(
            "diskBytesWritten",
            sizesVary ? "" : "disk written",
            NumberStyle.BYTES,
            TierResult::diskBytesWritten)
        .figure(
            "diskBusySeconds",
            sizesVary ? "" : "disk busy",
            NumberStyle.SECONDS,
            TierResult::diskBusySeconds);
    return CostSheets.times(sheet, TierResult::accessTime, "")
        .exact("dollars", "cost", NumberStyle.DOLLARS, TierResult::dollars);
  }

  private static Sheet<FlashResult> flash(Sheet<FlashResult> sheet, boolean sizesVary) {
    return sheet
        .exact(
            "transientBytes",
            sizesVary ? "transient" : "",
            NumberStyle.BYTES,
            FlashResult::transientBytes)
        .exact(
            "pageCacheBytes",
            sizesVary ? "page cache" : "",
            NumberStyle.BYTES,
            FlashResult::pageCacheBytes)
        .figure(
            "flashBytesWritten", "flash written", NumberStyle.BYTES, FlashResult::flashBytesWritten)
        .figure(
            "driveLifeSeconds", "drive life", NumberStyle.SECONDS, FlashResult::driveLifeSeconds)
        .figure("hitRate", "hit rate", NumberStyle.FRACTION, FlashResult::hitRate)
        .figure("originMisses", "origin misses", NumberStyle.COUNT, FlashResult::originMisses)
        .figure("ramHits", "", NumberStyle.COUNT, FlashResult::ramHits)
        .figure("flashReads", "flash reads", NumberStyle.COUNT, FlashResult::flashReads);
  }

  private static <A, T> List<T> rows(@Nullable A analysis, Function<A, List<T>> part) {
    return analysis == null ? List.of() : part.apply(analysis);
  }
}
