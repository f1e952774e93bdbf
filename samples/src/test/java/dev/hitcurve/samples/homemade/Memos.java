package dev.hitcurve.samples.homemade;

import dev.hitcurve.samples.probe.Checks;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Maps that serve as caches, each written in another way. Each counts its own loads. */
@SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue"})
class Memos {
  static final List<String> COUNTED =
      List.of(
          "concurrent",
          "guarded",
          "wrapped",
          "lazy",
          "renewed",
          "helped",
          "exposed",
          "inherited",
          "lru");
  static final int CALLS = 2_000;

  private static final ConcurrentHashMap<Integer, Integer> concurrent = new ConcurrentHashMap<>();
  private static final AtomicLong loads = new AtomicLong();
  private static Map<Integer, Integer> lazy;

  final Map<Integer, Integer> calls = new HashMap<>();
  final Map<Integer, Integer> handedOn = new HashMap<>();
  final Map<Integer, Integer> swept = new HashMap<>();
  final Map<Integer, Integer> price = new HashMap<>();
  protected final Map<Integer, Integer> inherited = new HashMap<>();
  private final HashMap<Integer, Integer> guarded = new HashMap<>();
  private final Map<Integer, Integer> wrapped = Collections.synchronizedMap(new HashMap<>());
  private final Map<Integer, Integer> helped = new HashMap<>();
  private final Map<Integer, Integer> exposed = new HashMap<>();
  private final Map<Integer, Integer> other = new HashMap<>();
  private final Map<Integer, Integer> lru =
      new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
          return size() > 30;
        }
      };
  private volatile Map<Integer, Integer> renewed = new HashMap<>();

  static class Child extends Memos {}

  static final class Grandchild extends Child {
    void ask(int key) {
      inherited.computeIfAbsent(key, Memos::load);
    }
  }

  static final class Tenant {
    private final Map<Integer, Integer> cache = new HashMap<>();

    int find(Object key) {
      return cache.computeIfAbsent((Integer) key, absent -> absent);
    }

    int find(Integer key) {
      return find((Object) key);
    }
  }

  public static void main(String[] args) {
    new Grandchild().work();
  }

  void work() {
    Checks.onThreads(
        4,
        random ->
            random
                .ints(CALLS / 4, 0, 200)
                .forEach(key -> concurrent.computeIfAbsent(key, Memos::load)));
    report("concurrent");
    drive("guarded", this::askGuarded);
    drive("wrapped", this::askWrapped);
    drive("lazy", Memos::askLazy);
    drive("renewed", this::askRenewed);
    Map<Integer, Integer> captured = Objects.requireNonNull(helped);
    drive("helped", key -> memoize(1L, key < 0 ? other : captured, key));
    drive("exposed", key -> Client.ask(this, key));
    drive("inherited", ((Grandchild) this)::ask);
    drive("lru", key -> lru.computeIfAbsent(key, Memos::load));
    memoize(1L, other, 1);
    everyCall();
    outOfSight();
    price(1);
    Tenant first = new Tenant();
    Tenant second = new Tenant();
    IntStream.of(1, 2, 1).boxed().forEach(key -> first.find(key));
    second.find((Integer) 1);
    System.out.println(concurrent.getClass().getName() + " " + calls);
  }

  Map<Integer, Integer> getExposed() {
    return exposed;
  }

  static int load(int key) {
    loads.incrementAndGet();
    return key;
  }

  private int price(int key) {
    return price.computeIfAbsent(key, absent -> 1);
  }

  private void askGuarded(int key) {
    if (!guarded.containsKey(key)) {
      guarded.put(key, load(key));
    }
    other.put(key, guarded.get(key));
  }

  private void askWrapped(int key) {
    if (wrapped.get(key) == null) {
      wrapped.putIfAbsent(key, load(key));
    }
  }

  private static void askLazy(int key) {
    Map<Integer, Integer> map = lazy;
    if (map == null) {
      lazy = map = new HashMap<>();
    }
    memoize(0, map, key);
  }

  private void askRenewed(int key) {
    if (key == 0) {
      renewed = new HashMap<>();
    }
    renewed.computeIfAbsent(key, Memos::load);
  }

  private static void memoize(long offset, Map<Integer, Integer> map, int key) {
    if (map.get(key) == null) {
      map.put(key, (int) (offset * 2.5 + (key % 2 == 0 ? load(key) : -load(key))));
    }
  }

  private void everyCall() {
    calls.put(1, 1);
    calls.getOrDefault(1, 1);
    calls.getOrDefault(2, 1);
    calls.putAll(Map.of(2, 2));
    calls.merge(2, 1, Integer::sum);
    calls.compute(3, (key, old) -> 3);
    calls.computeIfPresent(2, (key, old) -> null);
    calls.replace(1, 5);
    calls.remove(3, 3);
    calls.remove(1);
    calls.clear();
    calls.put(4, null);
    calls.get(4);
    try {
      calls.computeIfAbsent(5, key -> 1 / (key - 5));
    } catch (ArithmeticException passesThrough) {
      calls.put(6, 6);
    }
  }

  private void outOfSight() {
    handedOn.get(1);
    Client.fill(handedOn);
    handedOn.get(1);
    swept.put(1, 1);
    swept.values().removeIf(value -> value > 0);
  }

  private static void drive(String name, IntConsumer request) {
    new Random(1).ints(CALLS, 0, 200).forEach(request);
    report(name);
  }

  private static void report(String name) {
    long misses = loads.getAndSet(0);
    Checks.printStatistics(name, CALLS - misses, misses);
  }

  static final class Client {
    static void ask(Memos memos, int key) {
      memos.getExposed().computeIfAbsent(key, Memos::load);
    }

    static void fill(Map<Integer, Integer> map) {
      map.put(1, 1);
    }
  }
}
