package dev.hitcurve.samples.rerun;

import com.google.common.base.Splitter;
import dev.hitcurve.samples.workload.Library;
import dev.hitcurve.samples.workload.Traffic;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Sends unchanging traffic to caches: Zipf's law with a skew of 0.9, over 100,000 keys. */
public final class Service {
  /** The pace of the requests, where a habit depends on it. */
  private static final long NANOS_PER_REQUEST = 100_000;

  public static final int KEYS = 100_000;
  private static final int WARMING_REQUESTS = 400_000;
  private static final int SETTLING_REQUESTS = 1_500_000;
  private static final int COUNTED_REQUESTS = 500_000;

  /** One cache. No two in a JVM have the same size, which is how the report's are told apart. */
  public record Use(Habit habit, Library library, int size) {
    static Use parse(String text) {
      List<String> parts = Splitter.on(',').splitToList(text);
      return new Use(
          Habit.valueOf(parts.get(0)),
          Library.valueOf(parts.get(1)),
          Integer.parseInt(parts.get(2)));
    }

    public String argument() {
      return habit + "," + library + "," + size;
    }

    /** The hit rate of a long run without the agent, once it has settled. It keeps its own time. */
    public double settledHitRate() {
      var time = new AtomicLong();
      IntPredicate cache = habit.newCache(library, size, time::get);
      IntSupplier keys = keys(2);
      long hits = 0;
      for (int request = -SETTLING_REQUESTS; request < COUNTED_REQUESTS; request++) {
        time.addAndGet(NANOS_PER_REQUEST);
        hits += cache.test(keys.getAsInt()) && request >= 0 ? 1 : 0;
      }
      return (double) hits / COUNTED_REQUESTS;
    }
  }

  private Service() {}

  /**
   * Takes the number of requests, the seconds of uptime until which it warms up and waits (0 for a
   * cold start), and the {@link Use#argument} of each cache.
   */
  public static void main(String[] args) throws InterruptedException {
    List<Use> uses = Stream.of(args).skip(2).map(Use::parse).toList();
    List<IntPredicate> caches =
        uses.stream()
            .map(use -> use.habit.newCache(use.library, use.size, System::nanoTime))
            .toList();
    boolean paced = uses.stream().anyMatch(use -> use.habit.isTimed());
    IntSupplier keys = keys(1);
    long warmMillis = TimeUnit.SECONDS.toMillis(Long.parseLong(args[1]));
    if (warmMillis > 0) {
      serve(caches, keys, WARMING_REQUESTS, false);
      long left = warmMillis - ManagementFactory.getRuntimeMXBean().getUptime();
      if (left < 2000) {
        throw new IllegalStateException("the warm-up ran into the recording");
      }
      Thread.sleep(left);
    }
    serve(caches, keys, Integer.parseInt(args[0]), paced);
  }

  private static void serve(
      List<IntPredicate> caches, IntSupplier keys, int requests, boolean paced) {
    long hits = 0;
    long start = System.nanoTime();
    for (int request = 0; request < requests; request++) {
      if (paced) {
        LockSupport.parkNanos(start + request * NANOS_PER_REQUEST - System.nanoTime());
      }
      int key = keys.getAsInt();
      for (IntPredicate cache : caches) {
        hits += cache.test(key) ? 1 : 0;
      }
    }
    System.out.println(hits + " hits");
  }

  /** A key's number says nothing of its popularity. */
  private static IntSupplier keys(long seed) {
    IntSupplier ranks = Traffic.zipf(KEYS, seed);
    return () -> (int) (ranks.getAsInt() * 38_197L % KEYS);
  }
}
