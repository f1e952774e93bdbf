package dev.hitcurve.model;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Stretches of time, as in {@link Attributes#THINNED}. Each holds its start and not its end. */
public final class Stretches {
  public static final Stretches NONE = new Stretches(new long[0]);

  private static final long OPEN = Long.MAX_VALUE;
  private static final Pattern STRETCH = Pattern.compile("(\\d{1,18})-(\\d{0,18})");

  /** Starts and ends by turns, each greater than the one before. */
  private final long[] edges;

  private Stretches(long[] edges) {
    this.edges = edges;
  }

  public static Stretches parse(String text) {
    if (text.isEmpty()) {
      return NONE;
    }
    RangeSet<Long> all = TreeRangeSet.create();
    for (String part : text.split(",", -1)) {
      Matcher stretch = STRETCH.matcher(part);
      if (!stretch.matches() || end(stretch) < Long.parseLong(stretch.group(1))) {
        throw new InputException(
            "the attribute " + Attributes.THINNED + " has '" + part + "' where FROM-UNTIL belongs");
      }
      all.add(Range.closedOpen(Long.parseLong(stretch.group(1)), end(stretch)));
    }
    return of(all.asRanges().stream());
  }

  public boolean isEmpty() {
    return edges.length == 0;
  }

  /** The start of the first; if there is none, a time that never comes. */
  public long start() {
    return isEmpty() ? OPEN : edges[0];
  }

  public boolean contains(long time) {
    int found = Arrays.binarySearch(edges, time);
    return (found >= 0 ? found : -found - 2) % 2 == 0;
  }

  /** How much of the time between two moments they cover. */
  public long nanosBetween(long from, long until) {
    return ranges()
        .mapToLong(
            each ->
                Math.max(
                    0,
                    Math.min(until, each.upperEndpoint()) - Math.max(from, each.lowerEndpoint())))
        .sum();
  }

  /** The same on a clock that starts at {@code origin}. */
  public Stretches since(long origin) {
    return of(
        ranges()
            .filter(each -> each.upperEndpoint() > origin)
            .map(
                each ->
                    Range.closedOpen(
                        Math.max(0, each.lowerEndpoint() - origin),
                        each.upperEndpoint() == OPEN ? OPEN : each.upperEndpoint() - origin)));
  }

  /** What of them lies before a time. */
  public Stretches before(long time) {
    return of(
        ranges()
            .filter(each -> each.lowerEndpoint() < time)
            .map(
                each ->
                    Range.closedOpen(each.lowerEndpoint(), Math.min(time, each.upperEndpoint()))));
  }

  /** These up to the start of later ones, and then those. */
  public Stretches followedBy(Stretches later) {
    RangeSet<Long> all = TreeRangeSet.create();
    Stream.concat(before(later.start()).ranges(), later.ranges()).forEach(all::add);
    return of(all.asRanges().stream());
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    return ranges()
        .map(
            each ->
                each.lowerEndpoint()
                    + "-"
                    + (each.upperEndpoint() == OPEN ? "" : each.upperEndpoint()))
        .collect(Collectors.joining(","));
  }

  private Stream<Range<Long>> ranges() {
    return IntStream.range(0, edges.length / 2)
        .mapToObj(i -> Range.closedOpen(edges[2 * i], edges[2 * i + 1]));
  }

  private static Stretches of(Stream<Range<Long>> ranges) {
    return new Stretches(
        ranges
            .flatMapToLong(each -> LongStream.of(each.lowerEndpoint(), each.upperEndpoint()))
            .toArray());
  }

  private static long end(Matcher stretch) {
    return stretch.group(2).isEmpty() ? OPEN : Long.parseLong(stretch.group(2));
  }
}
