package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.tier.FlashAnalysis;
import dev.hitcurve.storage.tier.FlashResult;
import dev.hitcurve.storage.tier.OneHitWonders;
import dev.hitcurve.storage.tier.TierAnalysis;
import dev.hitcurve.storage.tier.TierResult;
import java.util.List;

/** Answers about tiers and flash caches. */
record TierSentences(StorageAnalysis analysis, StoragePhrases phrases) {
  String tiers(TierAnalysis tiers) {
    TierResult result = tiers.roles().get(0);
    return "As two LRU tiers, %s of RAM would serve %s of the references and %s of %s another %s, which leaves %s for %s."
        .formatted(
            StoragePhrases.bytes(result.ramBytes()),
            phrases.figure(NumberStyle.FRACTION, result.shareOfLookups(result.ramHits())),
            StoragePhrases.bytes(result.flashBytes()),
            analysis.hardware().flash().name(),
            phrases.figure(NumberStyle.FRACTION, result.shareOfLookups(result.flashHits())),
            phrases.figure(NumberStyle.FRACTION, result.shareOfLookups(result.diskReads())),
            analysis.hardware().disk().label());
  }

  String budget(TierAnalysis tiers) {
    TierResult best = tiers.best();
    return "The best use of %s is %s of RAM and %s, for a mean access time of %s."
        .formatted(
            NumberStyle.DOLLARS.format(tiers.budgetDollars()),
            StoragePhrases.bytes(best.ramBytes()),
            best.flashBytes() == 0
                ? "no flash"
                : StoragePhrases.bytes(best.flashBytes()) + " of flash",
            phrases.figure(NumberStyle.NANOS, best.accessTime().mean()));
  }

  String wonders(FlashAnalysis flash) {
    OneHitWonders wonders = flash.wonders();
    return "%s of the %s (%s of the bytes) are used only once. An LRU cache of %s evicts %s of the %s (%s of the bytes) before a second use."
        .formatted(
            phrases.figure(NumberStyle.FRACTION, wonders.usedOnce().objects()),
            phrases.entries(),
            phrases.figure(NumberStyle.FRACTION, wonders.usedOnce().bytes()),
            StoragePhrases.bytes(flash.flashBytes()),
            phrases.figure(NumberStyle.FRACTION, wonders.evictedUnused().objects()),
            phrases.entries(),
            phrases.figure(NumberStyle.FRACTION, wonders.evictedUnused().bytes()));
  }

  String designs(FlashAnalysis flash) {
    List<FlashResult> designs = flash.designs();
    return "Against writing everything to flash, a transient cache of %s %s; waiting for the second miss %s."
        .formatted(
            StoragePhrases.bytes(designs.get(2).transientBytes()),
            change(designs.get(0), designs.get(2)),
            change(designs.get(0), designs.get(1)));
  }

  private String change(FlashResult before, FlashResult after) {
    long saved = before.flashBytesWritten() - after.flashBytesWritten();
    long added = after.originMisses() - before.originMisses();
    String writes =
        saved == 0
            ? "writes as much"
            : "writes "
                + phrases.figure(
                    NumberStyle.FRACTION,
                    (double) Math.abs(saved) / Math.max(1, before.flashBytesWritten()))
                + (saved > 0 ? " less" : " more");
    String misses =
        added == 0
            ? "adds no misses"
            : (added > 0 ? "adds " : "saves ")
                + Numbers.about(analysis.stream().sampled())
                + Numbers.count(Math.abs(added), "miss", "misses");
    return writes + " and " + misses;
  }
}
