package dev.hitcurve.samples.habit;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/** A way to use a cache. Each key is its own value. */
enum Habit {
  CHECK_THEN_GET,
  CHECK_THEN_PUT,
  CHECK_PUT_AND_GET,
  GET_THEN_PUT_IF_ABSENT,
  GET_AGAIN_THEN_PUT,
  GET_THEN_COMPUTE_IF_ABSENT,
  PUT_IF_ABSENT,
  COMPUTE,
  MERGE,
  REMOVE_IF_PRESENT,
  SWEEP_A_TENANT,
  SWEEP_BY_CHANCE,
  SWEEP_THE_OLD,
  PREFETCH_A_PAGE,
  WRITE_OTHERS,
  CHECK_OTHERS;

  static final int KEYS = 4_000;
  static final int REQUESTS = 30_000;

  boolean needsFunctions() {
    return this == GET_THEN_COMPUTE_IF_ABSENT
        || this == COMPUTE
        || this == MERGE
        || this == REMOVE_IF_PRESENT;
  }

  /** Returns the hits. */
  int drive(Map<Integer, Integer> cache) {
    var random = new Random(2);
    int[] keys = popularKeys(REQUESTS);
    int[] loadedAt = new int[KEYS];
    int hits = 0;
    for (int i = 0; i < keys.length; i++) {
      if (request(cache, keys[i])) {
        hits++;
      } else {
        loadedAt[keys[i]] = i;
      }
      int now = i;
      int tenant = i / 500 % 5;
      if (this == REMOVE_IF_PRESENT && i % 4 == 0) {
        cache.computeIfPresent(random.nextInt(KEYS), (key, value) -> null);
      } else if (this == WRITE_OTHERS && i % 4 == 0) {
        cache.put(random.nextInt(KEYS), 0);
      } else if (this == CHECK_OTHERS) {
        var unused = cache.containsKey(random.nextInt(KEYS));
      } else if (this == SWEEP_A_TENANT && i % 500 == 499) {
        Store.sweep(cache, value -> value % 5 == tenant);
      } else if (this == SWEEP_BY_CHANCE && i % 500 == 499) {
        Store.sweep(cache, value -> random.nextInt(5) == 0);
      } else if (this == SWEEP_THE_OLD && i % 500 == 499) {
        Store.sweep(cache, value -> now - loadedAt[value] > 1_000);
      }
    }
    return hits;
  }

  /** Zipf's law, with the popular keys scattered. */
  static int[] popularKeys(int count) {
    double[] cumulative = new double[KEYS];
    Arrays.setAll(cumulative, rank -> Math.pow(rank + 1, -0.9));
    Arrays.parallelPrefix(cumulative, Double::sum);
    return new Random(1)
        .doubles(count, 0, cumulative[KEYS - 1])
        .mapToInt(draw -> ~Arrays.binarySearch(cumulative, draw) * 1_237 % KEYS)
        .toArray();
  }

  private boolean request(Map<Integer, Integer> cache, int key) {
    boolean[] hit = {false};
    switch (this) {
      case CHECK_THEN_GET, CHECK_THEN_PUT, CHECK_PUT_AND_GET -> {
        hit[0] = cache.containsKey(key);
        if (!hit[0]) {
          cache.put(key, key);
        }
        if (this == CHECK_PUT_AND_GET || (this == CHECK_THEN_GET && hit[0])) {
          var unused = cache.get(key);
        }
      }
      case GET_THEN_PUT_IF_ABSENT ->
          hit[0] = cache.get(key) != null || cache.putIfAbsent(key, key) != null;
      case GET_AGAIN_THEN_PUT -> {
        hit[0] = cache.get(key) != null;
        if (!hit[0] && cache.get(key) == null) {
          cache.put(key, key);
        }
      }
      case GET_THEN_COMPUTE_IF_ABSENT -> {
        hit[0] = cache.get(key) != null;
        if (!hit[0]) {
          cache.computeIfAbsent(key, same -> same);
        }
      }
      case PUT_IF_ABSENT -> hit[0] = cache.putIfAbsent(key, key) != null;
      case COMPUTE ->
          cache.compute(
              key,
              (same, old) -> {
                hit[0] = old != null;
                return same;
              });
      case MERGE ->
          cache.merge(
              key,
              key,
              (old, same) -> {
                hit[0] = true;
                return old;
              });
      default -> {
        hit[0] = cache.get(key) != null;
        int page = this == PREFETCH_A_PAGE ? 10 : 1;
        for (int i = 0; i < page && !hit[0]; i++) {
          cache.put(key / page * page + i, key);
        }
      }
    }
    return hit[0];
  }
}
