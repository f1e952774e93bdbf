package dev.hitcurve.advice.basis;

import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The hit rates of a replay of the recording itself. */
final class RecordingOutlook implements Outlook {
  /** A cache in segments needs slack before it holds everything, and read-ahead needs far more. */
  private static final int MAX_SLACK = 16;

  private static final int MAX_READ_AHEAD_SLACK = 1 << 16;

  private final Simulator simulator;
  private final PolicySpec own;
  private final boolean weighted;

  RecordingOutlook(Simulator simulator, PolicySpec own, boolean weighted) {
    this.simulator = simulator;
    this.own = own;
    this.weighted = weighted;
  }

  @Override
  public double hitRate(PolicySpec policy, @Nullable Capacity size) {
    return size == null ? simulator.ceiling().hitRate() : simulator.hitRate(policy, size);
  }

  @Override
  public Band band(PolicySpec policy, @Nullable Capacity size) {
    Result result = size == null ? simulator.ceiling() : simulator.quickest(policy, size);
    Band band = Band.around(result.hitRate(), result.accuracy().errorBand());
    double held = size == null ? 1 : (double) size.limit() / (double) reach();
    return policy.type().erratic() && held < 1
        ? band.withLuck(held * (double) simulator.stream().distinct())
        : band;
  }

  @Override
  public Playback playback(PolicySpec policy, Capacity size) {
    References stream = simulator.stream();
    return new Playback(
        stream,
        stream.sample().rate(),
        0,
        true,
        observer -> simulator.observe(policy, size, observer));
  }

  @Override
  public boolean canTell(PolicySpec policy, Capacity size) {
    return true;
  }

  @Override
  public long reach() {
    return Math.max(1, simulator.everything(weighted).limit());
  }

  @Override
  public long mostHeld() {
    return simulator.mostHeld(weighted);
  }

  @Override
  public int slack() {
    return simulator.stream().files() == null ? MAX_SLACK : MAX_READ_AHEAD_SLACK;
  }

  @Override
  public int digits() {
    return simulator.hasCurve(own, new Capacity(reach(), weighted)) ? 0 : 3;
  }

  @Override
  public Outlook changed(UnaryOperator<References> use, @Nullable Expiry expiry) {
    return new RecordingOutlook(simulator.changed(use, expiry), own, weighted);
  }

  @Override
  public void close() {
    simulator.close();
  }
}
