package dev.hitcurve.advice.chain;

import com.google.common.base.Suppliers;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.steady.Forecast;
import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.size.Capacity;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The hit rates of an inner cache on the traffic that the outer one will leave it. */
final class ChainOutlook implements Outlook {
  private static final double DEVIATIONS = 2.6;

  private record Question(PolicySpec policy, @Nullable Capacity size) {}

  /**
   * What the traffic stands for, as in a {@link Playback}.
   *
   * @param continues whether the hit rates are those of its continuation
   * @param doubt the error of any hit rate on it
   * @param doubtOfRarer that of a hit rate of one half, which falls towards 0 and 1
   */
  record Basis(
      double share,
      long settledFrom,
      boolean recordedKeys,
      boolean continues,
      double doubt,
      double doubtOfRarer) {}

  private final Simulator simulator;
  private final boolean weighted;
  private final Basis basis;
  private final @Nullable Forecast forecast;
  private final Map<Question, Supplier<Band>> answers = new ConcurrentHashMap<>();

  /** It takes over the simulator and its steps. */
  ChainOutlook(Simulator simulator, boolean weighted, Basis basis) {
    this.simulator = simulator;
    this.weighted = weighted;
    this.basis = basis;
    forecast = basis.continues ? new Forecast(simulator) : null;
  }

  @Override
  public double hitRate(PolicySpec policy, @Nullable Capacity size) {
    return band(policy, size).hitRate();
  }

  @Override
  public Band band(PolicySpec policy, @Nullable Capacity size) {
    return answers
        .computeIfAbsent(
            new Question(policy, size), unused -> Suppliers.memoize(() -> predict(policy, size)))
        .get();
  }

  @Override
  public Playback playback(PolicySpec policy, Capacity size) {
    Capacity scaled = size.withLimit(Math.round((double) size.limit() * basis.share));
    return new Playback(
        simulator.stream(),
        basis.share,
        basis.settledFrom,
        basis.recordedKeys,
        observer -> simulator.observe(policy, scaled, observer));
  }

  @Override
  public long reach() {
    return forecast != null
        ? forecast.reach(weighted).limit()
        : Math.max(1, Math.round((double) simulator.everything(weighted).limit() / basis.share));
  }

  @Override
  public long mostHeld() {
    return forecast != null
        ? forecast.mostHeld(weighted)
        : Math.round((double) simulator.mostHeld(weighted) / basis.share);
  }

  @Override
  public int slack() {
    return forecast != null ? 1 : 2;
  }

  @Override
  public int digits() {
    return 2;
  }

  @Override
  public Outlook changed(UnaryOperator<References> use, @Nullable Expiry expiry) {
    throw new UnsupportedOperationException("a cache behind one that changes gets only a size");
  }

  @Override
  public void close() {
    if (forecast != null) {
      forecast.close();
    }
    simulator.close();
    simulator.stream().steps().discard();
  }

  private Band predict(PolicySpec policy, @Nullable Capacity size) {
    Band band =
        forecast != null
            ? forecast.at(policy, size == null ? forecast.reach(weighted) : size)
            : count(policy, size);
    double rate = band.hitRate();
    double doubt = basis.doubt + basis.doubtOfRarer * 2 * Math.sqrt(rate * (1 - rate));
    return band.widened(doubt, doubt);
  }

  private Band count(PolicySpec policy, @Nullable Capacity size) {
    long[] counts = new long[2];
    MissObserver counter =
        (block, lookups, misses) -> {
          long first = basis.settledFrom - block.start();
          MissObserver.forEachStep(block, lookups, i -> counts[0] += i >= first ? 1 : 0);
          MissObserver.forEachStep(block, misses, i -> counts[1] += i >= first ? 1 : 0);
        };
    if (size == null) {
      simulator.observeCeiling(counter);
    } else {
      playback(policy, size).replay().accept(counter);
    }
    double rate = counts[0] == 0 ? 0 : 1 - (double) counts[1] / (double) counts[0];
    // With a hit and a miss added, few lookups never make a narrow band.
    double likely = (double) (counts[1] + 1) / (double) (counts[0] + 2);
    return Band.around(
        rate, DEVIATIONS * Math.sqrt(likely * (1 - likely) / (double) (counts[0] + 2)));
  }
}
