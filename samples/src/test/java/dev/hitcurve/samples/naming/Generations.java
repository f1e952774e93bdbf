package dev.hitcurve.samples.naming;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds several caches at each of some places. Takes the size of those that are replaced. */
public final class Generations {
  static final int GENERATIONS = 12;
  static final int LOOKUPS = 2000;

  private static final Random RANDOM = new Random(1);

  private Generations() {}

  public static void main(String[] args) {
    replaced(Long.parseLong(args[0]));
    if (args.length > 1) {
      together();
      inTurns();
      builtAhead();
      revived();
    }
  }

  /** Each is warmed while the old one still serves, which has some late callers too. */
  private static void replaced(long size) {
    List<Cache<Integer, Integer>> all = new ArrayList<>();
    for (int i = 0; i < GENERATIONS; i++) {
      Cache<Integer, Integer> next = builder(size).build();
      Cache<Integer, Integer> old = all.isEmpty() ? next : all.get(i - 1);
      all.add(next);
      for (int key = 1; key <= 10; key++) {
        next.put(key, key);
        use(old, 1);
      }
      use(next, 10);
      use(old, 1);
      use(next, LOOKUPS - 21);
    }
    System.out.println("hits=" + all.stream().mapToLong(cache -> cache.stats().hitCount()).sum());
  }

  private static void together() {
    List<Cache<Integer, Integer>> all = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      all.add(builder(50).build());
      for (int j = 0; j < LOOKUPS; j++) {
        use(all.get(RANDOM.nextInt(all.size())), 1);
      }
    }
  }

  private static void inTurns() {
    List<Cache<Integer, Integer>> all = new ArrayList<>();
    for (int turn = 0; turn < 4; turn++) {
      if (turn < 2) {
        all.add(builder(50).build());
      }
      use(all.get(turn % 2), LOOKUPS);
    }
  }

  private static void builtAhead() {
    List<Cache<Integer, Integer>> all = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      all.add(builder(50).build());
    }
    all.forEach(cache -> use(cache, LOOKUPS));
  }

  /** Only the last lookups show that these are siblings. */
  private static void revived() {
    List<Cache<Integer, Integer>> all = new ArrayList<>();
    for (int i = 0; i < GENERATIONS; i++) {
      all.add(builder(50).build());
      use(all.get(i), 200);
    }
    all.forEach(cache -> use(cache, 10));
  }

  private static Caffeine<Object, Object> builder(long size) {
    return Caffeine.newBuilder().maximumSize(size).executor(Runnable::run).recordStats();
  }

  private static void use(Cache<Integer, Integer> cache, int lookups) {
    for (int i = 0; i < lookups; i++) {
      var unused = cache.get((int) Math.pow(1000, RANDOM.nextDouble()), key -> key);
    }
  }
}
