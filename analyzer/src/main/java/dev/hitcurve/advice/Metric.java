package dev.hitcurve.advice;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A number from a stream's analysis that can be required, or compared between traces. */
public enum Metric {
  HIT_RATE("hit-rate", StreamAnalysis::hitRate),
  CEILING("ceiling", StreamAnalysis::ceilingRate),
  /** The ceiling less the hit rate. */
  GAP("gap", Metric::gap),
  IDEAL_SIZE(
      "ideal-size",
      stream -> stream.idealSize() == null ? null : (Double) (double) stream.idealSize().limit());

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The functions above hold no state.
  private final Function<StreamAnalysis, @Nullable Double> reader;

  Metric(String label, Function<StreamAnalysis, @Nullable Double> reader) {
    this.label = label;
    this.reader = reader;
  }

  public String label() {
    return label;
  }

  public boolean isRate() {
    return this != IDEAL_SIZE;
  }

  public Optional<Double> in(StreamAnalysis stream) {
    return Optional.ofNullable(reader.apply(stream));
  }

  private static @Nullable Double gap(StreamAnalysis stream) {
    Double hitRate = stream.hitRate();
    return hitRate == null ? null : (Double) Math.max(0, stream.ceilingRate() - hitRate);
  }
}
