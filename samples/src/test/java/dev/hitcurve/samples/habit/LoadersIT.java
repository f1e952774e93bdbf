package dev.hitcurve.samples.habit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.google.common.base.Ticker;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.collect.Lists;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.ehcache.config.CacheConfiguration;
import org.ehcache.config.builders.ExpiryPolicyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The habits that are a cache's own: lifetimes by entry, refreshes and bulk loads. */
class LoadersIT {
  private static final int ALL = 2 * Habit.KEYS;

  @TempDir Path directory;

  /** A third of the keys expire at once and the others never, so the clock does not matter. */
  @Test
  void lifetimesByEntryAreReplayed() throws IOException {
    Run run = Launch.in(directory).agent("overflow=block").run(Expiring.class);
    var replays = new Replays(run, directory, "caffeine,ehcache,lru", "" + ALL);
    double truth =
        (double) Habit.GET_THEN_PUT_IF_ABSENT.drive(Expiring.caffeine(ALL)) / Habit.REQUESTS;

    assertThat(truth).isBetween(0.4, 0.7);
    for (String name : List.of("caffeine", "ehcache", "jcache")) {
      for (String policy : List.of("caffeine", "ehcache", "lru")) {
        assertThat(replays.hitRate(name, policy, ALL))
            .as("%s as %s", name, policy)
            .isCloseTo(truth, within(0.01));
      }
    }
  }

  @Test
  void theExtraKeysOfABulkLoaderComeOnlyWithAMiss() throws IOException, ExecutionException {
    Run run = Launch.in(directory).agent("overflow=block").run(Paging.class);
    var replays = new Replays(run, directory, "caffeine,guava", "150,1200");

    for (int size : List.of(150, 1200)) {
      for (int keys : List.of(1, 3)) {
        String suffix = keys == 1 ? "" : "#2";
        assertThat(replays.hitRate("caffeine" + suffix, "caffeine", size))
            .as("%d keys at %d", keys, size)
            .isCloseTo(Paging.caffeine(size, keys), within(0.03));
        assertThat(replays.hitRate("guava" + suffix, "guava", size))
            .as("%d keys at %d", keys, size)
            .isCloseTo(Paging.guava(size, keys), within(0.03));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "caffeine-2.9.3.jar", "caffeine-3.1.8.jar", "guava-25.1-jre.jar"})
  void eachVersionTellsTheSameStory(String jar) {
    Launch launch = Launch.in(directory).agent("");
    if (!jar.isEmpty()) {
      launch.classPath(
          Prerequisites.inProject("samples/target/other-versions/" + jar),
          System.getProperty("java.class.path"));
    }
    Trace trace = launch.run(Calls.class).trace();

    for (String name : List.of("caffeine", "guava")) {
      assertThat(String.join(", ", trace.stream("Store." + name).story()).replace("load", "put"))
          .as(name)
          .isEqualTo(
              "miss a, put a, miss b, put b, miss c, put c, miss d, put d, hit a, hit b, put b, remove c, remove e, remove d 3");
      Trace.StreamData refreshing = trace.stream("LoadersIT.Calls." + name);
      assertThat(refreshing.story())
          .as(name)
          .containsExactlyInAnyOrder("miss a", "load a", "hit a", "load a");
      assertThat(refreshing.attributes())
          .containsEntry("refreshAfterWriteNanos", "1000000000")
          .doesNotContainKey("unmodelled");
    }
    assertThat(trace.stream("LoadersIT.Calls.renewing").events(Op.LIFETIME))
        .map(event -> event.ttlNanos() + " " + event.handle())
        .containsExactly("5000000000 -1", "7000000000 32", "-1 64");
  }

  static final class Expiring {
    public static void main(String[] args) {
      CacheConfiguration<Integer, Integer> configuration =
          Store.configuration(300)
              .withExpiry(
                  ExpiryPolicyBuilder.expiry()
                      .create((Integer key, Integer value) -> lifetime(key))
                      .build())
              .build();
      for (var cache :
          List.of(caffeine(300), Store.ehcache(configuration), Store.jcache(configuration))) {
        Habit.GET_THEN_PUT_IF_ABSENT.drive(cache);
      }
    }

    static Map<Integer, Integer> caffeine(int size) {
      return Caffeine.newBuilder()
          .maximumSize(size)
          .executor(Runnable::run)
          .expireAfter(Expiry.creating((Integer key, Integer value) -> lifetime(key)))
          .build()
          .asMap();
    }

    static Duration lifetime(int key) {
      return key % 3 == 1 ? Duration.ZERO : Duration.ofHours(1);
    }
  }

  static final class Paging {
    public static void main(String[] args) throws ExecutionException {
      for (int keys : List.of(1, 3)) {
        // With equal settings, the second would be taken for the successor of the first.
        caffeine(300 + keys, keys);
        guava(300 + keys, keys);
      }
    }

    static double caffeine(int size, int keys) {
      var cache =
          Caffeine.newBuilder()
              .maximumSize(size)
              .recordStats()
              .executor(Runnable::run)
              .<Integer, Integer>build();
      for (List<Integer> request : requests(keys)) {
        var unused = cache.getAll(request, Paging::pages);
      }
      return cache.stats().hitRate();
    }

    static double guava(int size, int keys) throws ExecutionException {
      var cache =
          CacheBuilder.newBuilder()
              .maximumSize(size)
              .recordStats()
              .build(
                  new CacheLoader<Integer, Integer>() {
                    @Override
                    public Integer load(Integer key) {
                      return key;
                    }

                    @Override
                    public Map<Integer, Integer> loadAll(Iterable<? extends Integer> missed) {
                      return pages(missed);
                    }
                  });
      for (List<Integer> request : requests(keys)) {
        var unused = cache.getAll(request);
      }
      return cache.stats().hitRate();
    }

    static List<List<Integer>> requests(int keys) {
      return Lists.partition(
          Arrays.stream(Habit.popularKeys(Habit.REQUESTS)).boxed().toList(), keys);
    }

    static Map<Integer, Integer> pages(Iterable<? extends Integer> keys) {
      Map<Integer, Integer> pages = new HashMap<>();
      for (int key : keys) {
        for (int i = 0; i < 10; i++) {
          pages.put(key / 10 * 10 + i, key);
        }
      }
      return pages;
    }
  }

  @SuppressWarnings({"CheckReturnValue", "ReturnValueIgnored"})
  static final class Calls {
    static final AtomicLong CLOCK = new AtomicLong();

    public static void main(String[] args) {
      for (Store store : List.of(Store.CAFFEINE, Store.GUAVA)) {
        Map<Integer, Integer> map = store.build(100);
        map.putIfAbsent(1, 1);
        map.merge(2, 2, Integer::sum);
        map.compute(3, (key, old) -> key);
        map.containsKey(4);
        map.put(4, 4);
        map.putIfAbsent(1, 1);
        map.merge(2, 1_000, Integer::sum);
        map.computeIfPresent(3, (key, old) -> null);
        map.computeIfPresent(5, (key, old) -> null);
        map.keySet().removeIf(key -> key == 4);
      }
      caffeine();
      guava();
      renewing();
    }

    static void caffeine() {
      var cache =
          Caffeine.newBuilder()
              .executor(Runnable::run)
              .ticker(CLOCK::get)
              .refreshAfterWrite(Duration.ofSeconds(1))
              .build(key -> new Object());
      readTwice(() -> cache.get(1));
    }

    static void guava() {
      var cache =
          CacheBuilder.newBuilder()
              .ticker(
                  new Ticker() {
                    @Override
                    public long read() {
                      return CLOCK.get();
                    }
                  })
              .refreshAfterWrite(Duration.ofSeconds(1))
              .build(CacheLoader.from(Object::new));
      readTwice(() -> cache.getUnchecked(1));
    }

    static void readTwice(Supplier<Object> read) {
      read.get();
      CLOCK.addAndGet(2_000_000_000L);
      read.get();
    }

    static void renewing() {
      var cache =
          Caffeine.newBuilder()
              .expireAfter(
                  new Expiry<Integer, Integer>() {
                    @Override
                    public long expireAfterCreate(Integer key, Integer value, long now) {
                      return 5_000_000_000L;
                    }

                    @Override
                    public long expireAfterUpdate(Integer key, Integer value, long now, long left) {
                      return left;
                    }

                    @Override
                    public long expireAfterRead(Integer key, Integer value, long now, long left) {
                      return 7_000_000_000L;
                    }
                  })
              .ticker(CLOCK::get)
              .build();
      cache.put(1, 1);
      cache.getIfPresent(1);
      cache.put(1, 2);
    }
  }
}
