package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.Service;
import dev.hitcurve.storage.device.AccessTime;
import dev.hitcurve.storage.device.Device;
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
    Device flash = analysis.hardware().flash();
    if (analysis.stream().references() == 0) {
      return "Nothing is read, so flash helps only by holding writes, as an extended disk.";
    }
    double bytes = analysis.entryBytes();
    String answer =
        "Beneath %s of RAM, %s of %s would serve %s of the references and leave %s to the device. Then %s."
            .formatted(
                StoragePhrases.bytes(result.ramBytes()),
                StoragePhrases.bytes(result.flashBytes()),
                flash.name(),
                phrases.figure(NumberStyle.FRACTION, result.shareOfLookups(result.flashHits())),
                phrases.figure(NumberStyle.FRACTION, result.shareOfLookups(result.diskReads())),
                outcome(result));
    return flash.accessNanos(bytes) < analysis.hardware().store().randomNanos(bytes)
        ? answer
        : "This flash is no faster than the device, so it cannot shorten a read; --device names a slower one. "
            + answer;
  }

  String budget(TierAnalysis tiers) {
    TierResult best = tiers.best();
    return "The best use of %s is %s of RAM and %s. Then %s."
        .formatted(
            NumberStyle.DOLLARS.format(tiers.budgetDollars()),
            StoragePhrases.bytes(best.ramBytes()),
            best.flashBytes() == 0
                ? "no flash"
                : StoragePhrases.bytes(best.flashBytes()) + " of flash",
            outcome(best));
  }

  private String outcome(TierResult result) {
    Service service = result.service();
    Double span = analysis.cost().traceSeconds();
    return service.pace() == Service.Pace.OVERLOADED
            && span != null
            && service.busySeconds() <= span
        ? "the flash cannot keep up"
        : phrases.outcome(phrases.store(), service);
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
    double share = flash.plan().promotion().keyShare();
    return "Against writing everything to flash, a transient cache of %s%s %s; waiting for the second miss %s.%s"
        .formatted(
            StoragePhrases.bytes(designs.get(2).transientBytes()),
            share < 1 ? " for " + Numbers.percent(share) + " of the keys" : "",
            change(designs.get(0), designs.get(2)),
            change(designs.get(0), designs.get(1)),
            tail(designs));
  }

  private String tail(List<FlashResult> designs) {
    List<String> overloaded =
        designs.stream()
            .filter(FlashResult::overloaded)
            .map(result -> result.design().label())
            .toList();
    if (!overloaded.isEmpty()) {
      return " The flash cannot keep up under " + String.join(" or ", overloaded) + ".";
    }
    AccessTime before = designs.get(0).flashReadTime();
    AccessTime after = designs.get(2).flashReadTime();
    if (before == null || after == null) {
      return "";
    }
    String from = readTail(before);
    String to = readTail(after);
    return from.equals(to)
        ? " The transient cache leaves a read of flash at " + to + "."
        : " With the transient cache, a read of flash takes %s, against %s.".formatted(to, from);
  }

  private String readTail(AccessTime time) {
    return "%s at p99 and %s at p99.9"
        .formatted(
            phrases.figure(NumberStyle.NANOS, time.p99()),
            phrases.figure(NumberStyle.NANOS, time.p999()));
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
