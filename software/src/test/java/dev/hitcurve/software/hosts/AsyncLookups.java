package dev.hitcurve.software.hosts;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.software.harness.Statistics;
import java.util.Random;

/** An asynchronous cache of the given size, and one that is weighted. */
public final class AsyncLookups {
  private AsyncLookups() {}

  public static void main(String[] args) {
    use("AsyncLookups.main", builder().maximumSize(Long.parseLong(args[0])).buildAsync());
    use("AsyncLookups.weighted", weighted());
  }

  private static AsyncCache<Integer, String> weighted() {
    return builder().maximumWeight(1000).weigher((key, value) -> 2).buildAsync();
  }

  private static Caffeine<Object, Object> builder() {
    return Caffeine.newBuilder().executor(Runnable::run).recordStats();
  }

  private static void use(String name, AsyncCache<Integer, String> cache) {
    var random = new Random(1);
    for (int i = 0; i < 30_000; i++) {
      cache.get((int) Math.pow(3000, random.nextDouble()), key -> "value " + key).join();
    }
    var counts = cache.synchronous().stats();
    Statistics.print(name, counts.hitCount(), counts.missCount());
  }
}
