package dev.hitcurve.samples.watch;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.io.IOException;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Three LRU caches, which get a round of lookups at the start and for each line of input. */
public final class Storefront {
  static final int SIZE = 500;

  /** The keys of each cache: too many by a little, too many by far, and few. */
  static final Map<String, Integer> KEYS =
      Map.of("products", 1200, "reviews", 20_000, "countries", 50);

  private Storefront() {}

  public static void main(String[] args) throws IOException {
    Map<String, LoadingCache<Integer, Integer>> caches =
        Map.of("products", products(), "reviews", reviews(), "countries", countries());
    int round = 0;
    do {
      for (String name : caches.keySet()) {
        keys(name, Integer.parseInt(args[0]), round).forEach(caches.get(name)::getUnchecked);
      }
      System.out.println("round " + round++ + " is over");
    } while (System.in.read() > 0);
  }

  static int lookupsInRound(int instance) {
    return 10_000 * instance;
  }

  /** A busier instance has more keys, so that a fleet's rate is no mean of theirs. */
  static IntStream keys(String cache, int instance, int round) {
    return new SplittableRandom(10L * instance + round)
        .ints(lookupsInRound(instance), 0, KEYS.get(cache) * (2 + instance) / 4);
  }

  private static LoadingCache<Integer, Integer> products() {
    return builder().build(CacheLoader.from((Integer key) -> key));
  }

  private static LoadingCache<Integer, Integer> reviews() {
    return builder().build(CacheLoader.from((Integer key) -> key));
  }

  private static LoadingCache<Integer, Integer> countries() {
    return builder().build(CacheLoader.from((Integer key) -> key));
  }

  private static CacheBuilder<Object, Object> builder() {
    return CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(SIZE);
  }
}
