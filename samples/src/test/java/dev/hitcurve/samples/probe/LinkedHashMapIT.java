package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.LinkedCaseInsensitiveMap;

class LinkedHashMapIT {
  @TempDir Path directory;

  @OnEachJdk
  void countsEqualTheApplicationsOwnAndEvictionsGiveTheBound(Jdk jdk) {
    Run run = Launch.on(jdk, directory).agent("overflow=block").run(App.class);
    Trace trace = run.trace();

    for (String style :
        List.of("getThenPut", "checkFirst", "computing", "evictsAfter", "evictsBefore")) {
      Trace.StreamData stream = trace.stream("LinkedHashMapIT.App." + style);
      assertCounts(stream, run, style);
      assertThat(stream.count(Op.PUT)).as(style).isEqualTo(stream.misses());
      assertThat(stream.count(Op.REMOVE)).as(style).isZero();
      assertThat(stream.attributes())
          .as(style)
          .containsEntry("library", "linkedhashmap")
          .containsEntry("policy", "lru")
          .containsEntry("maximumSize", "30")
          .doesNotContainKeys("warm", "unmodelled");
    }
    assertThat(trace.stream("LinkedHashMapIT.App.weighing").attributes())
        .containsEntry("unmodelled", "eviction at varying sizes");
    Trace.StreamData calls = trace.stream("LinkedHashMapIT.App.calls");
    assertThat(story(calls))
        .isEqualTo(
            "put a, put a, hit a, miss b, remove b, put b, remove a, hit b, put b, hit b, remove b, miss c, clear");
    assertThat(calls.attributes()).doesNotContainKey("maximumSize");
    Trace.StreamData fifo = trace.stream("LinkedHashMapIT.App.insertionOrder");
    assertCounts(fifo, run, "insertionOrder");
    assertThat(fifo.attributes())
        .containsEntry("policy", "fifo")
        .containsEntry("maximumSize", "30");
    assertThat(story(trace.stream("LinkedHashMapIT.App.fifoCalls")))
        .isEqualTo("put a, hit a, put a, miss b, put b, hit a");
    assertThat(trace.streamNames()).hasSize(9);
  }

  static final class Lru<K, V> extends LinkedHashMap<K, V> {
    private static final long serialVersionUID = 1;
    private final int bound;

    Lru(int bound, boolean accessOrder) {
      super(16, 0.75f, accessOrder);
      this.bound = bound;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
      return size() > bound;
    }
  }

  @SuppressWarnings({"ReturnValueIgnored", "ModifiedButNotUsed"})
  static final class App {
    public static void main(String[] args) {
      getThenPut();
      checkFirst();
      computing();
      evictsAfter();
      evictsBefore();
      weighing();
      calls();
      insertionOrder();
      fifoCalls();
      new LinkedCaseInsensitiveMap<Integer>().put("header", 1);
      new LinkedHashMap<>(16, 0.75f, true).put(1, 1);
    }

    static void getThenPut() {
      Map<Integer, Integer> map = Collections.synchronizedMap(new Lru<>(30, true));
      drive("getThenPut", key -> map.get(key) != null || map.put(key, key) != null);
    }

    static void insertionOrder() {
      Map<Integer, Integer> map =
          new LinkedHashMap<>() {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
              return size() > 30;
            }
          };
      drive("insertionOrder", key -> map.get(key) != null || map.put(key, key) != null);
    }

    static void fifoCalls() {
      Map<Integer, Integer> map = new Lru<>(5, false);
      map.put(1, 1);
      map.get(1);
      map.put(1, 2);
      map.computeIfAbsent(2, key -> 1);
      map.computeIfAbsent(1, key -> 1);
    }

    static void checkFirst() {
      Map<Integer, Integer> map = new Lru<>(30, true);
      drive("checkFirst", key -> (map.containsKey(key) ? map.get(key) : map.put(key, key)) != null);
    }

    static void computing() {
      Map<Integer, Integer> map = new Lru<>(30, true);
      AtomicInteger loads = new AtomicInteger();
      drive(
          "computing",
          key -> loads.get() >= map.computeIfAbsent(key, absent -> loads.incrementAndGet()));
    }

    static void evictsAfter() {
      Map<Integer, Integer> map = new Lru<>(Integer.MAX_VALUE, true);
      drive(
          "evictsAfter",
          key -> {
            boolean hit = map.get(key) != null || map.put(key, key) != null;
            if (map.size() > 30) {
              map.remove(map.keySet().iterator().next());
            }
            return hit;
          });
    }

    static void evictsBefore() {
      Map<Integer, Integer> map = new Lru<>(Integer.MAX_VALUE, true);
      drive(
          "evictsBefore",
          key -> {
            if (map.get(key) != null) {
              return true;
            }
            if (map.size() == 30) {
              Iterator<Integer> eldest = map.values().iterator();
              eldest.next();
              eldest.remove();
            }
            return map.put(key, key) != null;
          });
    }

    static void weighing() {
      Map<Integer, Integer> map =
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
              while (values().stream().mapToInt(value -> value).sum() > 500) {
                remove(keySet().iterator().next());
              }
              return false;
            }
          };
      drive("weighing", key -> map.get(key) != null || map.put(key, key) != null);
    }

    static void calls() {
      Map<Integer, Integer> map = new Lru<>(10, true);
      map.put(1, 1);
      map.put(1, 2);
      map.getOrDefault(1, 0);
      map.get(2);
      map.remove(2);
      map.putIfAbsent(2, 1);
      map.remove(1);
      map.merge(2, 1, Integer::sum);
      map.compute(2, (key, value) -> null);
      map.get(null);
      map.clear();
    }

    static void drive(String name, IntPredicate hits) {
      long count = new Random(1).ints(2_000, 0, 60).filter(hits).count();
      Checks.printStatistics(name, count, 2_000 - count);
    }
  }
}
