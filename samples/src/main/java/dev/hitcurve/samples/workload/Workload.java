package dev.hitcurve.samples.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Sends the same requests to several caches, and prints the hit rate of each. Requests arrive on a
 * schedule, as a service's do, so entries expire alike whatever the size of the cache.
 *
 * @param lifetimeMillis after which an entry expires; 0 for never
 */
public record Workload(Traffic traffic, int lookups, int millis, int lifetimeMillis, int threads) {
  /** One cache to run. Those that are named more than once each spell the keys their own way. */
  public record Sized(Library library, int size) {}

  /** The arguments are those that {@link #arguments} gives. */
  public static void main(String[] args) throws InterruptedException {
    int[] numbers = Stream.of(args).skip(1).limit(4).mapToInt(Integer::parseInt).toArray();
    var workload =
        new Workload(Traffic.valueOf(args[0]), numbers[0], numbers[1], numbers[2], numbers[3]);
    Duration lifetime =
        workload.lifetimeMillis == 0 ? null : Duration.ofMillis(workload.lifetimeMillis);
    List<Library.Cache> caches = new ArrayList<>();
    Map<Sized, Integer> copies = new HashMap<>();
    for (int i = 5; i < args.length; i += 2) {
      var sized = new Sized(Library.valueOf(args[i]), Integer.parseInt(args[i + 1]));
      int copy = copies.merge(sized, 1, Integer::sum);
      Library.Cache cache = sized.library.build(sized.size, lifetime);
      caches.add(copy == 1 ? cache : cache.withKeysAfter(copy + "/"));
    }
    workload.serve(caches);
    caches.forEach(cache -> System.out.println(cache.hitRate().getAsDouble()));
  }

  public List<String> arguments(List<Sized> caches) {
    return Stream.<Object>concat(
            Stream.of(traffic, lookups, millis, lifetimeMillis, threads),
            caches.stream().flatMap(cache -> Stream.of(cache.library, cache.size)))
        .map(String::valueOf)
        .toList();
  }

  public List<Library> libraries() {
    return Stream.of(Library.values())
        .filter(library -> lifetimeMillis == 0 || library != Library.LINKEDHASHMAP)
        .toList();
  }

  private void serve(List<Library.Cache> caches) throws InterruptedException {
    int[] keys = traffic.keys(lookups);
    // The first request loads classes, which would make the schedule start late.
    request(caches, keys[0]);
    var next = new AtomicInteger(1);
    long start = System.nanoTime();
    Runnable server =
        () -> {
          for (int i = next.getAndIncrement(); i < lookups; i = next.getAndIncrement()) {
            LockSupport.parkNanos(
                start
                    + TimeUnit.MILLISECONDS.toNanos((long) i * millis / lookups)
                    - System.nanoTime());
            request(caches, keys[i]);
          }
        };
    List<Thread> servers = Stream.generate(() -> new Thread(server)).limit(threads).toList();
    servers.forEach(Thread::start);
    for (Thread thread : servers) {
      thread.join();
    }
  }

  private static void request(List<Library.Cache> caches, int item) {
    String key = "item-" + item;
    for (Library.Cache cache : caches) {
      if (!cache.lookup().apply(key).equals(key)) {
        throw new IllegalStateException("wrong value for " + key);
      }
    }
  }
}
