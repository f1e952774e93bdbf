package dev.hitcurve.storage.cost;

import dev.hitcurve.support.Workers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Closes in on the size at which something is least. */
public final class Minimum {

  private Minimum() {}

  /**
   * Halves the gaps on both sides of the best size so far, {@code rounds} times. Of equals it takes
   * the smallest.
   *
   * @param known at least one size with its result
   */
  public static <T> T near(
      Map<Long, T> known,
      Function<Long, T> evaluate,
      ToDoubleFunction<T> cost,
      int rounds,
      Workers workers) {
    NavigableMap<Long, T> tried = new TreeMap<>(known);
    Comparator<Map.Entry<Long, T>> byCost =
        Comparator.comparingDouble(entry -> cost.applyAsDouble(entry.getValue()));
    for (int round = 0; round < rounds; round++) {
      long best = Collections.min(tried.entrySet(), byCost).getKey();
      List<Long> sizes =
          Stream.of(tried.lowerKey(best), tried.higherKey(best))
              .filter(Objects::nonNull)
              .map(neighbour -> (neighbour + best) / 2)
              .filter(size -> !tried.containsKey(size))
              .toList();
      List<T> results = workers.map("Searching", sizes, evaluate);
      for (int i = 0; i < sizes.size(); i++) {
        tried.put(sizes.get(i), results.get(i));
      }
    }
    return Collections.min(tried.entrySet(), byCost).getValue();
  }
}
