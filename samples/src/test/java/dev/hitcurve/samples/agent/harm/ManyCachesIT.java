package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.Cache;
import org.springframework.cache.caffeine.CaffeineCache;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/** An application may make a cache for each session. */
class ManyCachesIT {
  private static final int NAMELESS = 200_000;
  private static final int NAMED = 5_000;

  @TempDir Path directory;

  @OnEachJdk
  void theAgentHoldsAtMost32MibWhetherTheyAreAliveOrDropped(Jdk jdk) {
    Run bare = launch(jdk).run(App.class, 0).succeeded();
    // The pause is for what the agent does once a second.
    Run recorded = launch(jdk).agent("overflow=block").run(App.class, 1_200);

    for (String state : List.of("alive", "dropped")) {
      assertThat(recorded.printed(state) - bare.printed(state))
          .as("bytes while they are " + state)
          .isLessThanOrEqualTo(32L << 20);
    }
    assertThat(recorded.trace().summary().events()).isGreaterThan(NAMED);
  }

  /** Without the last flag a collection may leave some garbage in place. */
  private Launch launch(Jdk jdk) {
    return Launch.on(jdk, directory).jvm("-Xms1g", "-Xmx1g", "-XX:MarkSweepAlwaysCompactCount=1");
  }

  @SuppressWarnings({"CheckReturnValue", "ExplicitGarbageCollectionCall"})
  static final class App {
    static final List<Object> CACHES = new ArrayList<>();

    public static void main(String[] args) throws InterruptedException {
      for (int i = 0; i < NAMELESS / 2; i++) {
        use(new Lru());
        use(Caffeine.newBuilder().build().asMap());
      }
      for (int i = 0; i < NAMED; i++) {
        use(new ConcurrentMapCache("map " + i));
        use(new CaffeineCache("caffeine " + i, Caffeine.newBuilder().maximumSize(4).build()));
      }
      long pause = Long.parseLong(args[0]);
      System.out.println("alive=" + heap(pause));
      CACHES.clear();
      System.gc();
      System.out.println("dropped=" + heap(pause));
    }

    static void use(Map<Object, Object> cache) {
      cache.computeIfAbsent(1, key -> key);
      cache.get(1);
      CACHES.add(cache);
    }

    static void use(Cache cache) {
      cache.get(1, () -> 1);
      cache.get(1);
      CACHES.add(cache);
    }

    static long heap(long pauseMillis) throws InterruptedException {
      Thread.sleep(pauseMillis);
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
  }
}
