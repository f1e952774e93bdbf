package dev.hitcurve.advice.budget;

import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.budget.Budget.Claim;
import dev.hitcurve.advice.budget.Budget.Front;
import dev.hitcurve.advice.budget.Budget.Share;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * Splits a budget where engines' caches stand in front of the page cache. A read that either saves
 * is saved once, so each size of the page cache is tried with the best split of the rest.
 */
final class TwoLevels {
  /** A read as quick as this percentile of them came from the page cache. */
  private static final double FROM_MEMORY = 10;

  private static final double LEAST_OWN_WORK = 0.1;

  private final Claim files;
  private final Map<String, Front> fronts;
  private final List<List<Share>> others;

  TwoLevels(List<Claim> claims, Claim files, Map<String, Front> fronts) {
    this.files = files;
    this.fronts = fronts;
    others =
        claims.stream()
            .filter(claim -> !claim.equals(files))
            .map(claim -> claim.candidates(nanosPerMiss(claim)))
            .toList();
  }

  List<Share> split(long bytes) {
    return files.candidates(files.costs().missNanosOrAssumed()).stream()
        .filter(pages -> pages.bytes() <= bytes)
        .map(pages -> splitBeside(pages, bytes - pages.bytes()))
        .min(
            Comparator.comparingDouble(
                shares -> shares.stream().mapToDouble(Share::missNanos).sum()))
        .orElseThrow();
  }

  private List<Share> splitBeside(Share pages, long bytes) {
    double held = (double) pages.size().size() / (double) Math.max(1, files.stream().distinct());
    List<Share> shares =
        new ArrayList<>(
            Budget.cheapest(
                others,
                share -> share.missNanos() + moreReads(share, held) * pages.missNanos(),
                bytes));
    double asked = 1 + shares.stream().mapToDouble(share -> moreReads(share, 0)).sum();
    double missed =
        (1 - pages.size().hitRate())
            * (1 + shares.stream().mapToDouble(share -> moreReads(share, held)).sum());
    var size = new Point(pages.size().capacity(), missed >= asked ? 0 : 1 - missed / asked);
    shares.add(
        new Share(files, size, pages.bytes(), Math.max(asked, missed), pages.nanosPerMiss()));
    return shares;
  }

  /** By what part this share changes the reads that miss a page cache of this relative size. */
  private double moreReads(Share share, double held) {
    Front front = fronts.get(share.claim().stream().name());
    return front == null
        ? 0
        : front.share() * (front.spillover().reads(share.size().size(), held) - 1);
  }

  /** An engine's measured misses include the device's time, which is counted for the files. */
  private double nanosPerMiss(Claim claim) {
    double nanos = claim.costs().missNanosOrAssumed();
    Histogram misses = claim.costs().recordedMisses();
    Histogram reads = files.costs().recordedMisses();
    if (!fronts.containsKey(claim.stream().name())
        || misses == null
        || reads == null
        || nanos != misses.getMean()) {
      return nanos;
    }
    double waited = Math.max(0, reads.getMean() - (double) reads.getValueAtPercentile(FROM_MEMORY));
    return Math.max(LEAST_OWN_WORK * nanos, nanos - waited);
  }
}
