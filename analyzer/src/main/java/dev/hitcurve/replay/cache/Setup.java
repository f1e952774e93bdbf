package dev.hitcurve.replay.cache;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Steps;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What one simulated cache is built from.
 *
 * @param capacity entries, or total weight when the weights vary
 * @param keys the keys are the numbers below this
 * @param mayBypass whether an admission filter was asked for, so that an optimum may refuse keys
 * @param warmupEnd the position of the first step that counts
 */
public record Setup(
    References stream,
    long capacity,
    int keys,
    Weights weights,
    Cursor cursor,
    Expiry expiry,
    boolean mayBypass,
    long warmupEnd,
    long readAheadBytes,
    Map<String, Double> parameters) {

  public double parameter(String name) {
    return Objects.requireNonNull(parameters.get(name), name);
  }

  /** The part of the capacity that a parameter gives as a fraction, rounded down. */
  public long share(String name) {
    return BigDecimal.valueOf(parameter(name)).multiply(BigDecimal.valueOf(capacity)).longValue();
  }

  /** About how many entries a full cache holds, for sizing sketches. */
  public int expectedEntries() {
    double meanWeight = 1;
    Steps.Block first = stream.steps().blocks();
    if (weights.vary() && first.next()) {
      meanWeight = IntStream.range(0, first.length()).mapToLong(first::weight).average().orElse(1);
    }
    return (int) Math.max(1, Math.min(keys, capacity / Math.max(1, meanWeight)));
  }

  public Setup forSet(int ways, int keysOfSet) {
    return new Setup(
        stream,
        ways,
        keysOfSet,
        weights,
        cursor,
        expiry,
        mayBypass,
        warmupEnd,
        readAheadBytes,
        parameters);
  }
}
