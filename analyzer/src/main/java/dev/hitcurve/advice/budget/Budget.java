package dev.hitcurve.advice.budget;

import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.StreamSummary;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The split of some memory among the streams of one JVM that saves the most miss time.
 *
 * @param leftOut streams that do not say how large their entries are, or that have no curve to
 *     trust
 * @param unsized those of them that have a curve
 * @param inFrontOfFiles the streams whose sizes decide what the page cache is asked
 */
public record Budget(
    long bytes,
    List<Share> shares,
    List<String> leftOut,
    List<String> unsized,
    List<String> inFrontOfFiles) {
  /** A stream that competes for the memory. */
  public record Claim(
      StreamSummary stream, List<Point> curve, Costs costs, @Nullable Double hitRateToday) {
    boolean competes() {
      return costs.bytesPerUnit() != null && !curve.isEmpty();
    }

    List<Share> candidates(double nanosPerMiss) {
      return curve.stream()
          .map(
              point ->
                  new Share(
                      this,
                      point,
                      Objects.requireNonNull(costs.bytes(point.size())),
                      1,
                      nanosPerMiss))
          .toList();
    }
  }

  /**
   * An engine's cache in front of files.
   *
   * @param share the part of today's page references that its misses make
   */
  public record Front(double share, Spillover spillover) {}

  /**
   * One stream's part.
   *
   * @param traffic its lookups under this split, for each of today's
   */
  public record Share(Claim claim, Point size, long bytes, double traffic, double nanosPerMiss) {
    public double missNanos() {
      return traffic * nanosAt(size.hitRate());
    }

    /** The same for the replay of the cache as it is, if that is known. */
    public @Nullable Double missNanosToday() {
      Double today = claim.hitRateToday();
      return today == null ? null : (Double) nanosAt(today);
    }

    private double nanosAt(double hitRate) {
      return (1 - hitRate) * (double) claim.stream().references() * nanosPerMiss;
    }
  }

  public long usedBytes() {
    return shares.stream().mapToLong(Share::bytes).sum();
  }

  /** Fills a curve with the sizes that {@link #split} may choose from. */
  public static void prepare(Curve curve, Costs costs, long bytes) {
    Double bytesPerUnit = costs.bytesPerUnit();
    if (bytesPerUnit != null) {
      curve.fillUpTo(Math.min(curve.everything(), (long) ((double) bytes / bytesPerUnit)));
    }
  }

  /** Takes the fronts by the names of their streams. */
  public static Budget split(long bytes, List<Claim> claims, Map<String, Front> fronts) {
    List<Claim> rivals = claims.stream().filter(Claim::competes).toList();
    List<String> leftOut =
        claims.stream()
            .filter(claim -> !claim.competes())
            .map(claim -> claim.stream().name())
            .toList();
    List<String> unsized =
        claims.stream()
            .filter(claim -> !claim.competes() && !claim.curve().isEmpty())
            .map(claim -> claim.stream().name())
            .toList();
    List<String> engines =
        rivals.stream().map(claim -> claim.stream().name()).filter(fronts::containsKey).toList();
    Optional<Claim> files =
        rivals.stream().filter(claim -> claim.stream().kind() == StreamKind.PAGES).findFirst();
    if (engines.isEmpty() || files.isEmpty()) {
      List<List<Share>> candidates =
          rivals.stream()
              .map(claim -> claim.candidates(claim.costs().missNanosOrAssumed()))
              .toList();
      return new Budget(
          bytes, cheapest(candidates, Share::missNanos, bytes), leftOut, unsized, List.of());
    }
    return new Budget(
        bytes, new TwoLevels(rivals, files.get(), fronts).split(bytes), leftOut, unsized, engines);
  }

  /** One of each stream's candidates. */
  static List<Share> cheapest(
      List<List<Share>> candidates, ToDoubleFunction<Share> nanos, long bytes) {
    List<List<Share>> affordable =
        candidates.stream()
            .map(group -> group.stream().filter(share -> share.bytes() <= bytes).toList())
            .toList();
    List<Integer> chosen =
        Knapsack.solve(
            affordable.stream()
                .map(
                    group ->
                        group.stream()
                            .map(
                                share ->
                                    new Knapsack.Option(share.bytes(), -nanos.applyAsDouble(share)))
                            .toList())
                .toList(),
            bytes);
    return IntStream.range(0, chosen.size())
        .mapToObj(i -> affordable.get(i).get(chosen.get(i)))
        .toList();
  }
}
