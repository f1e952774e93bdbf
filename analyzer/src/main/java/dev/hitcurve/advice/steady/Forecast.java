package dev.hitcurve.advice.steady;

import com.google.common.base.Suppliers;
import dev.hitcurve.advice.steady.population.Presence;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What any policy of any size hits in the long run, from a replay of the stream's {@link
 * Continuation}. It remembers results, and is thread-safe.
 */
public final class Forecast implements AutoCloseable {
  /** How many times the keys seen a cache may hold for the counts of rare keys to tell its hits. */
  public static final int REACH = 4;

  private static final int SLICES = Presence.SLICES;
  private static final long STEPS = 1_000_000;
  private static final long FEWEST_STEPS_PER_ROUND = 8_000;

  private static final double LEAST_CROWDED_OUT = 0.005;
  private static final int MOST_CROWDING = 1 << 12;

  private record Question(PolicySpec policy, Capacity size) {}

  private final Simulator recorded;
  private final NewKeys newKeys;
  private final Rounds rounds;
  private final Continuation continuation;
  private final Simulator continued;
  private final double lookups;
  private final boolean hasLog;

  /** The pages that the kernel needs for each that is used, since it reads ahead. */
  private final double crowding;

  /** The share of the whole stream's keys that the continuation follows. */
  private final double share;

  private final Map<Question, Supplier<Band>> answers = new ConcurrentHashMap<>();

  /** From the simulator of a stream that starts cold, and has no warm-up. */
  public Forecast(Simulator recorded) {
    this.recorded = recorded;
    References stream = recorded.stream();
    lookups = (double) Math.max(1, stream.sample().lookups());
    var sightings = new Sightings(stream);
    hasLog = sightings.hasLog();
    crowding = hasLog ? 1 : crowding(recorded);
    newKeys = new NewKeys(sightings, (double) recorded.ceiling().misses().compulsory() / lookups);
    rounds = Rounds.of(Math.max(hasLog ? REACH : 0, newKeys.timeToFill(REACH)), lifetime(recorded));
    continuation =
        new Continuation(
            stream,
            sightings,
            newKeys.population(),
            rounds.played(),
            Math.max(FEWEST_STEPS_PER_ROUND, STEPS / rounds.played()));
    continued = new Simulator(continuation.stream(), recorded.conditions());
    share = (double) continuation.roles() / (double) Math.max(1, stream.distinct());
  }

  public Band at(PolicySpec policy, Capacity size) {
    return answers
        .computeIfAbsent(
            new Question(policy, size), unused -> Suppliers.memoize(() -> predict(policy, size)))
        .get();
  }

  public Playback playback(PolicySpec policy, Capacity size) {
    PolicySpec seeded = policy.seeded();
    Capacity scaled = size.withLimit((long) ((double) size.limit() * share + 1e-6));
    return new Playback(
        continuation.stream(),
        share,
        continuation.endOfRound(rounds.played() - rounds.counted() - 1),
        false,
        observer -> continued.observe(seeded, scaled, observer));
  }

  /** The largest size of which the recording tells enough. */
  public Capacity reach(boolean weighted) {
    Capacity seen = recorded.everything(weighted);
    double need = crowding * (double) seen.limit();
    double most = Math.min(REACH * need, Math.max(need, (double) allPages()));
    return seen.withLimit(Math.max(1, Math.min(Capacity.MAX_LIMIT, (long) most)));
  }

  /** The most that a cache without a limit would hold, as far as the continuation goes. */
  public long mostHeld(boolean weighted) {
    return share == 0
        ? recorded.mostHeld(weighted)
        : Math.round((double) continued.mostHeld(weighted) / share);
  }

  /** The hit rate that a cache of this size loses to keys which do come back. */
  public double gainBeyond(Capacity size) {
    return size.limit() >= allPages() || inKeysSeen(size) >= mostBeforeExpiry()
        ? 0
        : newKeys.missRate(inKeysSeen(size) / crowding) - newKeys.oneOffs();
  }

  /** How many times as long a recording would see twice the keys. */
  public double timeToSeeTwice() {
    return newKeys.timeToSee(2);
  }

  @Override
  public void close() {
    continued.close();
    continuation.close();
  }

  private Band predict(PolicySpec policy, Capacity size) {
    double crowded = policy.isLinux() ? crowdingAt(size) : 1;
    double keys = Math.min(inKeysSeen(size) / crowded, mostBeforeExpiry());
    if (keys > REACH * 1.001) {
      return beyondReach(policy, size, keys);
    }
    long[] misses = replay(policy, size.withLimit((long) ((double) size.limit() / crowded)));
    double[] slices = new double[SLICES];
    double cold = 0;
    for (int slice = 0; slice < SLICES; slice++) {
      cold += rate(misses[slice]);
      for (int round = rounds.played() - rounds.counted(); round < rounds.played(); round++) {
        slices[slice] += rate(misses[round * SLICES + slice]) / rounds.counted();
      }
    }
    double settled = Arrays.stream(slices).sum();
    double scale = 1;
    double sampleError = 0;
    double guessed = 0;
    if (!followsEverything()) {
      // The whole recording's replay gives the level, and the continuation what warmth changes.
      Result whole = recorded.quickest(policy, size);
      double truly = 1 - whole.hitRate();
      scale = cold > truly ? truly / cold : 1;
      settled = truly - (cold - settled) * scale;
      sampleError = whole.accuracy().errorBand();
      // Where read-ahead crowds pages out, a continuation without it only guesses at that change.
      guessed =
          crowded > 1 && size.limit() < allPages()
              ? Math.min(Math.abs(truly - settled), crowdedOut(whole, size))
              : 0;
    }
    var errors = new ErrorModel(newKeys, lookups * share, continuation.roles());
    Band band =
        errors
            .around(settled, slices, keys, scale)
            .widened(sampleError * 2 / 3, sampleError * 2 / 3)
            .widened(guessed, guessed);
    if (policy.type().erratic()) {
      band = band.withLuck(keys * (double) continuation.roles());
    }
    return withLongExpiry(band, keys);
  }

  /** The share of the recording's lookups that LRU hits and this result does not. */
  private double crowdedOut(Result whole, Capacity size) {
    return Math.max(0, recorded.hitRate(PolicySpec.LRU, size) - whole.hitRate());
  }

  /** Nothing is read in vain into a cache that holds every file. */
  private double crowdingAt(Capacity size) {
    return size.limit() >= allPages()
        ? Math.min(crowding, Math.max(1, inKeysSeen(size) / REACH))
        : crowding;
  }

  /** All that is known there is that a larger cache does no worse. */
  private Band beyondReach(PolicySpec policy, Capacity size, double keys) {
    Band edge = at(policy, size.withLimit((long) ((double) size.limit() * REACH / keys)));
    double left = Math.min(1 - edge.hitRate(), newKeys.missRate(REACH));
    double gain = left == 0 ? 0 : left * (1 - newKeys.missRate(keys) / newKeys.missRate(REACH));
    return new Band(edge.hitRate() + gain, edge.low(), edge.high() + left);
  }

  /** An expiry too long to play out costs each entry at most one miss in a lifetime. */
  private Band withLongExpiry(Band band, double keys) {
    double most = rounds.leaveOutExpiry() ? keys * newKeys.firstUses() / rounds.lifetime() : 0;
    return band.shifted(-most / 4).widened(3 * most / 4, most / 4);
  }

  private long[] replay(PolicySpec policy, Capacity size) {
    if (continuation.roles() == 0) {
      return new long[rounds.played() * SLICES];
    }
    return continuation.misses(playback(policy, size).replay());
  }

  /** A continuation knows neither the files, for read-ahead, nor the addresses, for sets. */
  private boolean followsEverything() {
    return share == 1
        && !recorded.stream().sample().isPartial()
        && recorded.stream().files() == null
        && recorded.conditions().ways() == Conditions.FULLY_ASSOCIATIVE;
  }

  private double rate(long misses) {
    return misses == 0 ? 0 : (double) misses / share / lookups;
  }

  private double inKeysSeen(Capacity size) {
    return (double) size.limit()
        / (double) Math.max(1, recorded.everything(size.weighted()).limit());
  }

  /** In keys seen. Beyond it, size makes no difference. */
  private double mostBeforeExpiry() {
    return Double.isFinite(rounds.lifetime()) && !rounds.leaveOutExpiry()
        ? inKeysSeen(Capacity.entries(mostHeld(false)))
        : Double.POSITIVE_INFINITY;
  }

  /** No more pages can be used than the files have, unless they grow without end. */
  private long allPages() {
    FileLog files = recorded.stream().files();
    return hasLog || files == null || !files.isComplete()
        ? Long.MAX_VALUE
        : files.pagesOfAllFiles(recorded.stream().pageBytes());
  }

  private static double crowding(Simulator recorded) {
    Capacity seen = recorded.everything(false);
    double enough = recorded.ceiling().hitRate() - LEAST_CROWDED_OUT;
    for (double factor = 1;
        Linux.serves(recorded.stream()) && factor < MOST_CROWDING;
        factor *= 1.5) {
      if (recorded.hitRate(
              PolicySpec.LINUX, seen.withLimit((long) (factor * (double) seen.limit())))
          >= enough) {
        return factor;
      }
    }
    return 1;
  }

  private static double lifetime(Simulator recorded) {
    Expiry expiry = recorded.expiry();
    if (!expiry.applies()) {
      return Double.POSITIVE_INFINITY;
    }
    Steps steps = recorded.stream().steps();
    Steps.Block block = steps.blocks();
    block.moveTo(0);
    long start = block.time(0);
    block.moveTo(steps.blockCount() - 1);
    return (double) Math.max(1, expiry.shortest())
        / (double) Math.max(1, block.time(block.length() - 1) - start);
  }
}
