package dev.hitcurve.advice.basis;

import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A stream's hit rates under one {@link Horizon}. A null size has no limit. Thread-safe. */
public interface Outlook extends AutoCloseable {
  /** The middle of {@link #band}, which may be quicker to find. */
  double hitRate(PolicySpec policy, @Nullable Capacity size);

  Band band(PolicySpec policy, @Nullable Capacity size);

  /** Bélády over weights is only a bound on the recording, from which no forecast follows. */
  default boolean canTell(PolicySpec policy, Capacity size) {
    return !size.weighted() || policy.type().kind() != PolicyType.Kind.OPTIMAL;
  }

  Playback playback(PolicySpec policy, Capacity size);

  /** The size that holds every key, or else the largest of which enough is known. */
  long reach();

  /** The most that a cache without a limit holds. */
  long mostHeld();

  /** How many times its reach a cache may need to hold everything. */
  int slack();

  /** How many digits of a size are worth a replay each; 0 if any size costs next to nothing. */
  int digits();

  /** The same for the cache used or set up in another way. The caller closes it. */
  Outlook changed(UnaryOperator<References> use, @Nullable Expiry expiry);

  @Override
  void close();
}
