package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.sun.management.ThreadMXBean;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

class MemoryIT {
  private static final int WARM_UP_ROUNDS = 100_000;
  private static final int ROUNDS = 100_000;

  /** Four hits, a miss, a load, a put, a removal and two reads. */
  private static final int CALLS = 10;

  @TempDir Path directory;

  /** The harness runs without escape analysis, so nothing here depends on the JIT removing it. */
  @OnEachJdk
  void noAllocationPerEventAndAtMost32MibOfBuffers(Jdk jdk) {
    Run bare = Launch.on(jdk, directory).jvm("-Xmx2g").run(Steady.class).succeeded();
    Run recorded =
        Launch.on(jdk, directory).jvm("-Xmx2g").agent("overflow=block").run(Steady.class);

    assertThat(recorded.trace().summary().events())
        .isGreaterThan(CALLS * (WARM_UP_ROUNDS + ROUNDS));
    // The smallest object, made by just one of the calls, would take 16 bytes a round. Half of that
    // leaves room for the sampled misses and call sites.
    assertThat(recorded.printed("own") - bare.printed("own")).isLessThan(8 * ROUNDS);
    // The writer treats all events alike, and also allocates by the clock as it reads /proc.
    assertThat(recorded.printed("allocated") - bare.printed("allocated"))
        .isLessThan(8 * CALLS * ROUNDS);
    assertThat(recorded.printed("heap") - bare.printed("heap")).isBetween(1L, 32L << 20);
  }

  @OnEachJdk
  void anApplicationThatIsUndeployedCanBeCollected(Jdk jdk) throws IOException {
    Path app =
        Jars.write(directory.resolve("app.jar"), Jars.classes("", Deployed.class, Key.class));

    Run run = Launch.on(jdk, directory).agent("").run(Server.class, app, Jars.caffeine());

    assertThat(run.trace().stream("MemoryIT.Deployed.run").misses()).isEqualTo(2);
    assertThat(run.out()).contains("collected");
  }

  record Key(String name, int number) {}

  @SuppressWarnings({"CheckReturnValue", "ExplicitGarbageCollectionCall"})
  static final class Steady {
    public static void main(String[] args) throws IOException {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      List<Object> keys = List.of(1L, "text", new Key("a", 1), List.of(1, 2));
      keys.forEach(key -> cache.put(key, key));
      try (RandomAccessFile file =
          new RandomAccessFile(Files.write(Path.of("data"), new byte[100]).toFile(), "r")) {
        // At first classes load, buffers grow and call sites are still sampled often.
        work(cache, keys, file, WARM_UP_ROUNDS);
        long before = allocatedByAll(threads);
        long ownBefore = threads.getCurrentThreadAllocatedBytes();
        work(cache, keys, file, ROUNDS);
        System.out.println("own=" + (threads.getCurrentThreadAllocatedBytes() - ownBefore));
        long allocated = allocatedByAll(threads) - before;
        System.gc();
        System.out.println(
            "allocated="
                + allocated
                + " heap="
                + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      }
    }

    static long allocatedByAll(ThreadMXBean threads) {
      // The profiler's surveys of the heap go by the clock, not by the event.
      return Stream.of(threads.getThreadInfo(threads.getAllThreadIds()))
          .filter(thread -> thread != null && !thread.getThreadName().equals("hitcurve-profiler"))
          .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getThreadId()))
          .sum();
    }

    static void work(
        Cache<Object, Object> cache, List<Object> keys, RandomAccessFile file, int rounds)
        throws IOException {
      ByteBuffer buffer = ByteBuffer.allocateDirect(10);
      for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < keys.size(); i++) {
          cache.getIfPresent(keys.get(i));
        }
        cache.getIfPresent("absent");
        cache.get("loaded", key -> key);
        cache.put("loaded", "anew");
        cache.invalidate("loaded");
        file.seek(5);
        file.read();
        file.getChannel().read(buffer.clear(), 0);
      }
    }
  }

  public static final class Deployed implements Runnable {
    @Override
    @SuppressWarnings("CheckReturnValue")
    public void run() {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      cache.get(new Key("a", 1), key -> this);
      cache.getIfPresent(this);
    }
  }

  static final class Server {
    public static void main(String[] args) throws Exception {
      WeakReference<ClassLoader> loader =
          deploy(Path.of(args[0]).toUri().toURL(), Path.of(args[1]).toUri().toURL());
      for (int attempt = 0; attempt < 50 && !loader.refersTo(null); attempt++) {
        System.gc();
        Thread.sleep(100);
      }
      System.out.println(loader.refersTo(null) ? "collected" : "kept");
    }

    static WeakReference<ClassLoader> deploy(URL... jars) throws Exception {
      try (URLClassLoader loader = new URLClassLoader(jars, null)) {
        loader
            .loadClass(Deployed.class.getName())
            .asSubclass(Runnable.class)
            .getConstructor()
            .newInstance()
            .run();
        return new WeakReference<>(loader);
      }
    }
  }
}
