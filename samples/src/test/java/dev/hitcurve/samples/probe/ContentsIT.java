package dev.hitcurve.samples.probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import dev.hitcurve.samples.agent.Service;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import org.ehcache.CacheManager;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.cache.caffeine.CaffeineCache;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/** What the caches and the heap really hold, and how the recording began and ended. */
class ContentsIT {
  @TempDir Path directory;

  @OnEachJdk
  void eachLibraryHasItsEntriesAndWeight(Jdk jdk) {
    Trace trace = Launch.on(jdk, directory).agent("").run(Libraries.class).trace();

    Map.of(
            "ContentsIT.Libraries.caffeine", "100",
            "ContentsIT.Libraries.guava", "150",
            "ContentsIT.Libraries.lru", "80",
            "ehcache", "70",
            "spring", "150",
            "spring caffeine", "60",
            "Caffeine", "150",
            "Ehcache", "150",
            "RI", "150")
        .forEach(
            (name, entries) ->
                assertThat(trace.stream(name).attributes())
                    .as(name)
                    .containsEntry("entries", entries)
                    .containsEntry("firstEntries", "0")
                    .doesNotContainKeys("weight", "firstWeight"));
    for (String name : List.of("weightedCaffeine", "weightedGuava")) {
      assertThat(trace.stream("ContentsIT.Libraries." + name).attributes())
          .containsEntry("entries", "50")
          .containsEntry("weight", "350")
          .containsEntry("firstWeight", "0");
    }
    assertThat(trace.recording()).doesNotContainKeys("signalled", "attached", "stopReason");
  }

  @Test
  void aClosedCacheKeepsItsLastCount() {
    try (Run run = Launch.in(directory).agent("").start(Closing.class).awaitOutput("ready")) {
      run.until("a count", () -> holds(Trace.read(run.traceFiles().get(0)), "ehcache", 70));

      assertThat(run.trace().stream("ehcache").attributes()).containsEntry("entries", "70");
    }
  }

  @OnEachJdk
  void aSignalIsToldFromAnExit(Jdk jdk) throws IOException {
    try (Run service = Launch.on(jdk, directory).agent("").start(Service.class)) {
      Service.work(service, 10);
      ProcessHandle.of(service.pid()).orElseThrow().destroy();
      service.until("its end", () -> ProcessHandle.of(service.pid()).isEmpty());

      Trace trace = Trace.read(service.traceFiles().get(0));
      assertThat(trace.summary().finished()).isTrue();
      assertThat(trace.recording()).containsEntry("signalled", "true");
    }
  }

  @Test
  void aDelayEndsWithACount() throws IOException {
    Path file = directory.resolve("a.hct");
    try (Run service = Launch.in(directory).agent("out=a.hct,delay=3s").start(Service.class)) {
      Service.work(service, 100);
      service.until("the delay", () -> Trace.read(file).recording().containsKey("attached"));
      Service.work(service, 300);

      // On a slow machine the first round, too, comes after the delay.
      Trace.StreamData prices = service.trace().stream("Service.prices");
      assertThat(prices.attributes())
          .containsEntry("entries", "300")
          .containsEntry("firstEntries", "" + (300 - prices.misses()));
    }
  }

  @ParameterizedTest
  @CsvSource({"JDK_17,Serial", "JDK_17,G1", "JDK_21,Parallel", "JDK_25,G1", "JDK_25,Z"})
  void aKilledJvmLeavesItsFigures(Jdk jdk, String collector) {
    Path file = directory.resolve("a.hct");
    Launch launch =
        Launch.on(jdk, directory)
            .jvm("-Xmx256m", "-XX:-UseSerialGC", "-XX:+Use" + collector + "GC")
            .jvm("-Xlog:class+load:file=classes.log")
            .agent("out=a.hct");
    try (Run run = launch.start(Holding.class).awaitOutput("ready")) {
      run.until(
          "the figures",
          () -> {
            Trace trace = Trace.read(file);
            return Long.parseLong(trace.recording().getOrDefault("heapLiveBytes", "0")) > 40_000_000
                && holds(trace, "held", 4_000);
          });
      assertThat(Trace.read(file).recording())
          .containsEntry("heapLimitBytes", "" + run.printed("limit"));
    }

    Trace trace = Trace.read(file);
    assertThat(trace.summary().finished()).isFalse();
    assertThat(Long.parseLong(trace.recording().get("heapLiveBytes"))).isLessThan(80_000_000);
    assertThat(directory.resolve("classes.log"))
        .content()
        .doesNotContain("java.util.logging.LogManager$", "MBeanServerFactory");
  }

  private static boolean holds(Trace trace, String stream, int entries) {
    return trace.streamNames().contains(stream)
        && String.valueOf(entries).equals(trace.stream(stream).attributes().get("entries"));
  }

  static final class Closing {
    public static void main(String[] args) throws IOException {
      CacheManager manager = Libraries.ehcache();
      System.out.println("ready");
      System.in.read();
      manager.close();
    }
  }

  static final class Holding {
    static final ConcurrentMapCache CACHE = new ConcurrentMapCache("held");

    public static void main(String[] args) throws IOException {
      for (int i = 0; i < 4_000; i++) {
        CACHE.put(i, new byte[10_000]);
      }
      CACHE.put(0, new byte[600_000]);
      System.gc();
      System.out.println("limit=" + Runtime.getRuntime().maxMemory() + " ready");
      System.in.read();
    }
  }

  static final class Libraries {
    static final List<Object> KEPT = new ArrayList<>();

    public static void main(String[] args) {
      caffeine();
      weightedCaffeine();
      guava();
      weightedGuava();
      lru();
      fill(new ConcurrentMapCache("spring")::put);
      fill(new CaffeineCache("spring caffeine", direct().maximumSize(60).build())::put);
      ehcache();
      for (var provider : Caching.getCachingProviders()) {
        String name = provider.getClass().getSimpleName().replace("CachingProvider", "");
        fill(provider.getCacheManager().createCache(name, new MutableConfiguration<>())::put);
      }
    }

    static Caffeine<Object, Object> direct() {
      return Caffeine.newBuilder().executor(Runnable::run);
    }

    static void caffeine() {
      fill(direct().maximumSize(100).build()::put);
    }

    static void weightedCaffeine() {
      fill(direct().maximumWeight(352).weigher((key, value) -> 7).build()::put);
    }

    static void guava() {
      fill(CacheBuilder.newBuilder().build()::put);
    }

    static void weightedGuava() {
      var builder = CacheBuilder.newBuilder().concurrencyLevel(1).maximumWeight(352);
      fill(builder.weigher((key, value) -> 7).build()::put);
    }

    static CacheManager ehcache() {
      CacheManager manager = CacheManagerBuilder.newCacheManagerBuilder().build(true);
      var configuration =
          CacheConfigurationBuilder.newCacheConfigurationBuilder(
              Object.class, Object.class, ResourcePoolsBuilder.heap(70));
      fill(manager.createCache("ehcache", configuration)::put);
      return manager;
    }

    static void lru() {
      fill(new LinkedHashMapIT.Lru<>(80, true)::put);
    }

    static void fill(BiConsumer<Object, Object> cache) {
      KEPT.add(cache);
      for (int i = 0; i < 150; i++) {
        cache.accept(i, "value");
      }
    }
  }
}
