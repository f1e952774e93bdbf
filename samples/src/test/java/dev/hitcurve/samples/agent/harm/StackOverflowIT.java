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
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/** An application may survive a stack overflow, and do its first I/O or lookup on the way out. */
class StackOverflowIT {
  private static final Pattern LOADED = Pattern.compile("(?m)^([\\w.$]+) source:");

  @TempDir Path directory;

  /**
   * With any agent at all, the JVM complains when a class loads near the stack's end. So the
   * application first loads all that it needed in an earlier run, and what is left is the agent's.
   */
  @OnEachJdk
  void theFirstUseOfEachProbeNearTheEndOfTheStackIsSilent(Jdk jdk) throws IOException {
    Files.writeString(directory.resolve("classes"), App.class.getName());
    Files.write(directory.resolve("data"), new byte[100]);
    listClasses(jdk);
    Run bare = launch(jdk).run(App.class, "deep").succeeded();
    assertThat(bare.out()).contains("true").doesNotContain("false");

    Trace trace =
        Harm.none(bare, launch(jdk).agent("mmap=all,exclude=classes").run(App.class, "deep"));

    assertThat(trace.fileStories().get("afterwards")).contains("read 0 100", "mapped-read 0 100");
    assertThat(trace.streamNames().stream().map(name -> trace.stream(name).misses()))
        .as("the misses afterwards, a different number in each cache")
        .contains(2_000L, 2_001L, 2_002L, 2_003L);
  }

  private void listClasses(Jdk jdk) throws IOException {
    launch(jdk).jvm("-Xlog:class+load:file=loaded.log:none").run(App.class, "shallow").succeeded();
    String log = Files.readString(directory.resolve("loaded.log"));
    Files.write(
        directory.resolve("classes"),
        LOADED.matcher(log).results().map(line -> line.group(1)).toList());
  }

  /**
   * The JVM warns of each overflow inside a lock's code, and their number is a matter of chance.
   */
  private Launch launch(Jdk jdk) {
    return Launch.on(jdk, directory).jvm("-Xss256k", "-XX:-PrintWarnings");
  }

  /** Without lambdas, which the JVM links on first use. */
  @SuppressWarnings({"CheckReturnValue", "InfiniteRecursion"})
  static final class App {
    static final int CACHES = 4;
    static final int USES = CACHES + 2;

    /** Enough for any hook to find room in the end. */
    static final int FRAMES = 1_000;

    static final Object[] caches = new Object[CACHES];
    static final boolean[] succeeded = new boolean[USES];
    static RandomAccessFile file;
    static ByteBuffer mapping;
    static int frames;

    /** The JVM loads these when an overflow passes a clause that catches them. */
    static final List<Class<?>> CAUGHT =
        List.of(
            InvocationTargetException.class,
            InstantiationException.class,
            IllegalAccessException.class,
            WrongMethodTypeException.class);

    public static void main(String[] args) throws Exception {
      prepare();
      if (args[0].equals("deep")) {
        dive();
        System.out.println(Arrays.toString(succeeded));
        afterwards();
      } else {
        useAll();
        useAll();
      }
    }

    /** Leaves the JDK and the libraries nothing to load or link, without using a cache. */
    static void prepare() throws IOException, ReflectiveOperationException {
      for (String name : Files.readAllLines(Path.of("classes"))) {
        initialize(name);
      }
      // The JDK maps by reflection, which generates classes as it warms up. This file is excluded.
      try (FileChannel channel = FileChannel.open(Path.of("classes"))) {
        for (int i = 0; i < 200; i++) {
          channel.map(FileChannel.MapMode.READ_ONLY, 0, 1);
        }
      }
      Method withLambda = Caffeine.class.getDeclaredMethod("getStatsCounterSupplier");
      withLambda.setAccessible(true);
      withLambda.invoke(Caffeine.newBuilder());
    }

    static void initialize(String name) {
      try {
        Class.forName(name);
      } catch (ClassNotFoundException | LinkageError e) {
        // The JVM made it, or the application only looked at it.
      }
    }

    static void dive() throws IOException {
      try {
        dive();
      } catch (StackOverflowError e) {
        if (frames++ < FRAMES) {
          useAll();
          throw e;
        }
      }
    }

    static void useAll() throws IOException {
      for (int use = 0; use < USES; use++) {
        try {
          use(use);
          succeeded[use] = true;
        } catch (StackOverflowError | InternalError e) {
          // There is more room one frame up. The JDK wraps an overflow in the middle of a map.
        }
      }
    }

    static void use(int use) throws IOException {
      if (use < CACHES) {
        caches[use] = caches[use] == null ? build(use) : caches[use];
        miss(caches[use]);
      } else if (file == null) {
        file = new RandomAccessFile("data", "r");
      } else if (use == CACHES) {
        file.seek(0);
        file.read();
      } else {
        mapping =
            mapping == null
                ? file.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, 100)
                : mapping;
        mapping.get(0);
      }
    }

    /** A bounded Caffeine cache links lambdas as it is built, and would fail by itself. */
    static Object build(int kind) {
      return switch (kind) {
        case 0 -> Caffeine.newBuilder().build().asMap();
        case 1 -> CacheBuilder.newBuilder().maximumSize(10).build().asMap();
        case 2 -> new Lru();
        default -> new ConcurrentMapCache("spring");
      };
    }

    static void miss(Object cache) {
      if (cache instanceof Map<?, ?> map) {
        map.get(1);
      } else {
        ((ConcurrentMapCache) cache).get(1);
      }
    }

    static void afterwards() throws IOException {
      for (int kind = 0; kind < CACHES; kind++) {
        Object cache = build(kind);
        for (int i = 0; i < 2_000 + kind; i++) {
          miss(cache);
        }
      }
      try (FileChannel channel =
          FileChannel.open(Files.write(Path.of("afterwards"), new byte[100]))) {
        channel.read(ByteBuffer.allocate(100));
        channel.map(FileChannel.MapMode.READ_ONLY, 0, 100).get(0);
      }
      // These share classes with the agent, which an overflow in their initializers would ruin.
      LongAdder adder = new LongAdder();
      adder.add(ThreadLocalRandom.current().nextInt(1));
      System.out.println(adder.sum() + StackWalker.getInstance().walk(Stream::count));
    }
  }
}
