package dev.hitcurve.storage.tier;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.storage.cost.Minimum;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.support.Workers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * RAM over flash over disk.
 *
 * @param roles the given sizes, with flash in each of its roles
 * @param splits of the budget, from all RAM to the most flash that is of use; unless they were
 *     asked for, only the given sizes
 * @param best the one of them with the lowest mean access time
 */
public record TierAnalysis(
    List<TierResult> roles, double budgetDollars, List<TierResult> splits, TierResult best) {
  private static final int STEPS = 8;
  private static final int ROUNDS = 7;

  public static TierAnalysis of(
      Workload workload,
      PolicySpec policy,
      TierPlan plan,
      boolean splitBudget,
      Hardware hardware,
      Workers workers) {
    long ram = workload.bytes(plan.ram());
    long flash = workload.bytes(plan.flash());
    List<TierResult> roles =
        workers.map(
            "Tiers",
            List.of(FlashRole.values()),
            role ->
                TierReplay.of(
                    workload, policy, role, ram, flash, plan.checkpointNanos(), hardware));
    TierResult given = roles.get(0);
    double budget = Objects.requireNonNullElse(plan.budgetDollars(), given.dollars());
    if (!splitBudget) {
      return new TierAnalysis(roles, budget, List.of(given), given);
    }
    Function<Long, TierResult> split =
        bytes -> {
          long ofFlash = workload.whole((double) bytes);
          double left = budget - ofFlash * hardware.flash().dollarsPerByte();
          // The added fraction of a byte keeps rounding from costing a whole entry.
          long ofRam =
              workload.whole(
                  Math.min(
                      (double) workload.footprintBytes(),
                      left / hardware.ram().dollarsPerByte() + 1e-3));
          return TierReplay.of(
              workload, policy, given.role(), ofRam, ofFlash, plan.checkpointNanos(), hardware);
        };
    long most = mostUsefulFlash(workload, budget, hardware);
    List<Long> sizes =
        LongStream.rangeClosed(0, STEPS)
            .map(step -> step == STEPS ? most : workload.whole((double) most * step / STEPS))
            .distinct()
            .boxed()
            .toList();
    Map<Long, TierResult> splits = new TreeMap<>();
    workers
        .map("Splitting", sizes, split)
        .forEach(result -> splits.put(result.flashBytes(), result));
    if (plan.budgetDollars() == null && flash <= most) {
      splits.put(flash, given);
    }
    TierResult best =
        Minimum.near(splits, split, result -> result.service().meanNanos(), ROUNDS, workers);
    splits.put(best.flashBytes(), best);
    return new TierAnalysis(roles, budget, List.copyOf(splits.values()), best);
  }

  /** All that the budget buys, or less if the two tiers then hold every key. */
  private static long mostUsefulFlash(Workload workload, double budget, Hardware hardware) {
    double ramPrice = hardware.ram().dollarsPerByte();
    double flashPrice = hardware.flash().dollarsPerByte();
    double footprint = (double) workload.footprintBytes();
    double shortfall = footprint * ramPrice - budget;
    if (shortfall <= 0) {
      return 0;
    }
    double covering =
        flashPrice < ramPrice
            ? shortfall / (ramPrice - flashPrice) + 2 * workload.entryBytes()
            : footprint;
    return workload.whole(Math.min(Math.min(footprint, covering), budget / flashPrice));
  }
}
