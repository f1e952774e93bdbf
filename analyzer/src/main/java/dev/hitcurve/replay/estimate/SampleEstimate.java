package dev.hitcurve.replay.estimate;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.util.function.BiFunction;

/**
 * Scales a replay of a sample up to the whole stream, after SHARDS (Waldspurger and others, FAST
 * 2015) and miniature simulations (ATC 2017). Misses are scaled and set against the true number of
 * lookups. So a very popular key, in the sample or not, changes only the hits.
 */
public final class SampleEstimate {
  /** The width of the error band in standard deviations. */
  private static final double DEVIATIONS = 3;

  /** With fewer entries or keys than this, a sampled cache is too coarse a model. */
  private static final int FEWEST_ENTRIES = 100;

  private static final double WIDEST_TRUSTED_BAND = 0.05;

  private final References stream;
  private final int keys;

  /** A replay of the sample, and the misses that it stands for. */
  private record Run(Result sampled, MissTotal total) {}

  public SampleEstimate(References stream) {
    this.stream = stream;
    keys = stream.keys().count();
  }

  /** The fraction of the keys that the sample really holds, as far as that is known. */
  public double share() {
    return keys == 0 ? stream.sample().rate() : (double) keys / stream.distinct();
  }

  /** The cache that is to the sample as the given one is to the stream. */
  public Capacity scaledDown(Capacity capacity) {
    return stream.sample().isPartial()
        ? capacity.withLimit(Math.round(capacity.limit() * share()))
        : capacity;
  }

  public double hitRate(Capacity capacity, BiFunction<Capacity, MissObserver, Result> replay) {
    Run run = run(scaledDown(capacity), replay);
    return scaledUp(capacity, run, run.sampled.accuracy()).hitRate();
  }

  /**
   * The estimate with its error band. The band adds two errors: which keys' misses were drawn, and
   * how many of the keys that compete for the cache were, which acts like a change of its size.
   *
   * @param meanWeight the room that an entry takes
   */
  public Result withBand(
      Capacity capacity, double meanWeight, BiFunction<Capacity, MissObserver, Result> replay) {
    Capacity small = scaledDown(capacity);
    Run run = run(small, replay);
    double entries = Math.min(small.limit() / meanWeight, keys);
    long shift = (long) Math.ceil(DEVIATIONS * Math.sqrt(entries * (1 - share())) * meanWeight);
    long sizeError = 0;
    for (long limit : new long[] {Math.max(0, small.limit() - shift), small.limit() + shift}) {
      Result shifted = replay.apply(small.withLimit(limit), MissObserver.NONE);
      sizeError =
          Math.max(sizeError, Math.abs(shifted.misses().total() - run.sampled.misses().total()));
    }
    double missError = DEVIATIONS * run.total.deviation() + sizeError / share();
    double band = Math.min(1, missError / Math.max(1, references(run.sampled)));
    boolean tooThin = entries < FEWEST_ENTRIES || band > WIDEST_TRUSTED_BAND;
    return scaledUp(
        capacity, run, new Accuracy(run.sampled.accuracy().upperBound(), true, band, tooThin));
  }

  private Run run(Capacity small, BiFunction<Capacity, MissObserver, Result> replay) {
    long[] missesByKey = new long[keys];
    Result sampled =
        replay.apply(
            small,
            (block, lookups, misses) ->
                MissObserver.forEachStep(
                    block, misses, i -> missesByKey[Step.key(block.steps()[i])]++));
    if (!sampled.accuracy().upperBound()) {
      return new Run(sampled, MissTotal.of(missesByKey, stream.sample()));
    }
    // A bound does not say which keys missed.
    double misses = sampled.misses().total() / share();
    return new Run(sampled, new MissTotal(misses, misses / Math.sqrt(Math.max(1, keys))));
  }

  private Result scaledUp(Capacity capacity, Run run, Accuracy accuracy) {
    Result sampled = run.sampled;
    long references = references(sampled);
    long misses = Math.min(references, Math.round(run.total.estimate()));
    Result.Bytes bytes = sampled.bytes();
    if (bytes != null) {
      long missed =
          Math.round((double) bytes.missed() / Math.max(1, sampled.misses().total()) * misses);
      double meanHit = (double) (bytes.requested() - bytes.missed()) / Math.max(1, sampled.hits());
      bytes = new Result.Bytes(missed + Math.round(meanHit * (references - misses)), missed);
    }
    return new Result(capacity, references, sampled.misses().scaledTo(misses), bytes, accuracy);
  }

  private long references(Result sampled) {
    long kept = stream.counts().lookups();
    double afterWarmup = kept == 0 ? 1 : (double) sampled.references() / kept;
    return Math.round(stream.sample().lookups() * afterWarmup);
  }
}
