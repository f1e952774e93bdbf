package dev.hitcurve.advice.budget;

import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.replay.StreamSummary;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The split of some memory among the streams of one JVM that saves the most miss time.
 *
 * @param leftOut streams that do not say how large their entries are, or that have no curve to
 *     trust
 */
public record Budget(long bytes, List<Share> shares, List<String> leftOut) {
  /** A stream that competes for the memory. */
  public record Claim(
      StreamSummary stream, List<Point> curve, Costs costs, @Nullable Double hitRateToday) {}

  /** One stream's part. */
  public record Share(Claim claim, Point size, long bytes) {
    public double missNanos() {
      return Budget.missNanos(claim, size.hitRate());
    }

    /** The same for the replay of the cache as it is, if that is known. */
    public @Nullable Double missNanosToday() {
      Double today = claim.hitRateToday();
      return today == null ? null : (Double) Budget.missNanos(claim, today);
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

  public static Budget split(long bytes, List<Claim> claims) {
    Map<Boolean, List<Claim>> bySizeKnown =
        claims.stream()
            .collect(
                Collectors.partitioningBy(
                    claim -> claim.costs().bytesPerUnit() != null && !claim.curve().isEmpty()));
    List<List<Share>> candidates =
        bySizeKnown.getOrDefault(true, List.of()).stream().map(Budget::candidates).toList();
    List<Integer> chosen =
        Knapsack.solve(
            candidates.stream()
                .map(
                    group ->
                        group.stream()
                            .map(share -> new Knapsack.Option(share.bytes(), -share.missNanos()))
                            .toList())
                .toList(),
            bytes);
    return new Budget(
        bytes,
        IntStream.range(0, chosen.size())
            .mapToObj(i -> candidates.get(i).get(chosen.get(i)))
            .toList(),
        bySizeKnown.getOrDefault(false, List.of()).stream()
            .map(claim -> claim.stream().name())
            .toList());
  }

  private static List<Share> candidates(Claim claim) {
    return claim.curve().stream()
        .map(
            point ->
                new Share(claim, point, Objects.requireNonNull(claim.costs().bytes(point.size()))))
        .toList();
  }

  private static double missNanos(Claim claim, double hitRate) {
    return (1 - hitRate)
        * (double) claim.stream().references()
        * claim.costs().missNanosOrAssumed();
  }
}
