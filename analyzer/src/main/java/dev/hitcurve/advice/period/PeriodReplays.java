package dev.hitcurve.advice.period;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.support.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** What a cache of any size, which runs through the whole trace, hits in each period. */
final class PeriodReplays implements AutoCloseable {
  /** By period, in the steps as they are. */
  final long[] lookups;

  final long[] newKeys;

  private final CacheModel model;
  private final Periods periods;
  private final Workers workers;
  private final Simulator cold;
  private final NavigableMap<Long, double[]> rates = new TreeMap<>();

  PeriodReplays(CacheModel model, Periods periods, Workers workers) {
    this.model = model;
    this.periods = periods;
    this.workers = workers;
    // A warm start with just the entries that will hit would flatter every small size.
    cold = new Simulator(model.recorded, model.simulator.conditions().withWarmup(Warmup.NONE));
    lookups = new long[periods.count()];
    newKeys = new long[periods.count()];
    var seen = new BitSet();
    for (Steps.Block block = model.recorded.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int period = periods.holding(block.time(i));
        lookups[period] += Step.isLookup(step) ? 1 : 0;
        newKeys[period] += seen.get(Step.key(step)) ? 0 : 1;
        seen.set(Step.key(step));
      }
    }
    rates.put(0L, new double[periods.count()]);
  }

  /** The size that holds every key. */
  long everything() {
    return Math.max(1, cold.everything(model.weighted).limit());
  }

  double hitRate(long size, int period) {
    measure(List.of(size));
    return Objects.requireNonNull(rates.get(size))[period];
  }

  /** The smallest size so far that reaches a hit rate in this period, or else the largest. */
  long smallestReaching(double hitRate, int period) {
    return rates.entrySet().stream()
        .filter(size -> size.getValue()[period] >= hitRate - 1e-12)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(rates.lastKey());
  }

  /** The next smaller size that was tried. */
  long below(long size) {
    return Objects.requireNonNullElse(rates.lowerKey(size), 0L);
  }

  void measure(List<Long> sizes) {
    List<Long> untried =
        sizes.stream().distinct().filter(size -> !rates.containsKey(size)).toList();
    if (!untried.isEmpty()) {
      List<double[]> found = workers.map("Following the hours", untried, this::replay);
      for (int i = 0; i < untried.size(); i++) {
        rates.put(untried.get(i), found.get(i));
      }
    }
  }

  /** As for a whole sample, misses are scaled up and set against the true number of lookups. */
  private double[] replay(long size) {
    long[] misses = new long[periods.count()];
    cold.observe(
        model.policy.seeded(),
        model.capacity(size),
        (block, unused, missed) ->
            MissObserver.forEachStep(block, missed, i -> misses[periods.holding(block.time(i))]++));
    References stream = model.recorded;
    double scale = stream.sample().isPartial() ? keyScale() / lookupScale() : 1;
    double[] hitRates = new double[misses.length];
    Arrays.setAll(
        hitRates,
        i -> Math.max(0, 1 - scale * (double) misses[i] / (double) Math.max(1, lookups[i])));
    return hitRates;
  }

  /** How many of the whole stream's lookups each one in the steps stands for. */
  double lookupScale() {
    return (double) model.recorded.sample().lookups() / (double) model.recorded.counts().lookups();
  }

  private double keyScale() {
    return (double) model.recorded.distinct() / model.recorded.keys().count();
  }

  @Override
  public void close() {
    cold.close();
  }
}
