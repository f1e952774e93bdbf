package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/**
 * A hook may run under a cache's lock, and a class loader may use that cache under its own. So a
 * hook that calls a loader can deadlock the application.
 */
class ClassLoaderIT {
  @TempDir Path directory;

  @OnEachJdk
  void noHookCallsTheApplicationsLoader(Jdk jdk) {
    String probe = "probe=" + Plugin.Repository.class.getName() + "#find";

    Trace trace = Harm.none(jdk, directory, probe, launch -> launch.run(Asking.class).succeeded());

    assertThat(trace.streamNames())
        .contains("spring", "own spring")
        .anyMatch(name -> name.contains("find"));
  }

  @OnEachJdk
  void aLoaderThatStaysBusyHoldsUpNeitherTheApplicationNorTheTrace(Jdk jdk) {
    Run bare = Launch.on(jdk, directory).run(Busy.class).succeeded();
    assertThat(bare.out()).contains("finished");

    Trace trace = Harm.none(bare, Launch.on(jdk, directory).agent("").run(Busy.class));

    assertThat(trace.streamNames().stream().map(name -> trace.stream(name).hits()))
        .filteredOn(hits -> hits == 3)
        .as("caches with all their hits")
        .hasSize(4);
  }

  @SuppressWarnings("CheckReturnValue")
  static final class Caches {
    final List<Map<Object, Object>> maps =
        List.of(
            Collections.synchronizedMap(new Lru()),
            Caffeine.newBuilder().maximumSize(10).build().asMap(),
            CacheBuilder.newBuilder().maximumSize(10).build().asMap());
    final ConcurrentMapCache spring = new ConcurrentMapCache("spring");

    void use(Object object) {
      for (Map<Object, Object> map : maps) {
        map.computeIfAbsent(object, key -> key);
        map.get(object);
      }
      spring.put(object, object);
      spring.get(object);
    }
  }

  @SuppressWarnings("unchecked")
  static final class Asking {
    public static void main(String[] args) throws ReflectiveOperationException {
      PluginLoader loader = new PluginLoader();
      Object plugin = loader.newPlugin();
      Caches caches = new Caches();
      for (Object object : ((Supplier<List<Object>>) plugin).get()) {
        caches.use(object);
        ((Consumer<Object>) plugin).accept(object);
      }
      loader.asked.forEach(System.out::println);
    }
  }

  @SuppressWarnings("unchecked")
  static final class Busy {
    public static void main(String[] args) throws Exception {
      PluginLoader loader = new PluginLoader();
      List<Object> objects = ((Supplier<List<Object>>) loader.newPlugin()).get();
      Caches caches = new Caches();
      Thread worker = new Thread(() -> objects.forEach(caches::use));
      synchronized (loader) {
        worker.start();
        while (worker.isAlive() && !waitsFor(loader, worker)) {
          worker.join(10);
        }
        System.out.println(worker.isAlive() ? "stuck" : "finished");
        System.exit(0);
      }
    }

    static boolean waitsFor(Object lock, Thread thread) {
      ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
      return info != null
          && info.getLockInfo() != null
          && info.getLockInfo().getIdentityHashCode() == System.identityHashCode(lock);
    }
  }
}
