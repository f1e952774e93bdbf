package dev.hitcurve.report;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.report.form.Numbers;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A figure that {@code compare} sets side by side.
 *
 * @param field its name in JSON
 * @param estimated whether a sample makes it an estimate
 */
record ComparedFigure(
    String field,
    String title,
    boolean estimated,
    Function<StreamAnalysis, @Nullable Number> reader,
    Function<Number, String> format) {
  static final ComparedFigure HIT_RATE =
      new ComparedFigure(
          "hitRate", "hit rate", false, StreamAnalysis::hitRate, ComparedFigure::percent);

  static final List<ComparedFigure> ALL =
      List.of(
          new ComparedFigure(
              "configuredSize",
              "size",
              false,
              stream -> size(stream.today()),
              ComparedFigure::count),
          HIT_RATE,
          new ComparedFigure(
              "ceiling", "ceiling", true, StreamAnalysis::ceilingRate, ComparedFigure::percent),
          new ComparedFigure(
              "idealSize",
              "ideal size",
              true,
              stream -> stream.idealSize() == null ? null : (Long) stream.idealSize().limit(),
              ComparedFigure::count),
          new ComparedFigure(
              "references",
              "references",
              false,
              stream -> stream.stream().references(),
              ComparedFigure::count),
          new ComparedFigure(
              "distinct",
              "distinct",
              true,
              stream -> stream.stream().distinct(),
              ComparedFigure::count),
          new ComparedFigure(
              "missNanosPerReference",
              "miss time per reference",
              true,
              ComparedFigure::missTime,
              nanos -> Numbers.duration(nanos.doubleValue())));

  @Nullable Number in(StreamAnalysis stream) {
    return reader.apply(stream);
  }

  String text(StreamAnalysis stream) {
    Number value = in(stream);
    return value == null
        ? "-"
        : Numbers.about(estimated && stream.stream().sampled()) + format.apply(value);
  }

  private static @Nullable Long size(@Nullable OperatingPoint point) {
    return point == null ? null : (Long) point.size();
  }

  private static @Nullable Double missTime(StreamAnalysis stream) {
    Double hitRate = stream.hitRate();
    Double missNanos = stream.costs().missNanos();
    return hitRate == null || missNanos == null ? null : (Double) ((1 - hitRate) * missNanos);
  }

  private static String percent(Number fraction) {
    return Numbers.percent(fraction.doubleValue());
  }

  private static String count(Number count) {
    return Numbers.count(count.longValue());
  }
}
