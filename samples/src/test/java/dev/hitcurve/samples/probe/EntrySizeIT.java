package dev.hitcurve.samples.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Percentage.withPercentage;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values whose mean a few samples would miss, against the heap's growth without the agent. */
class EntrySizeIT {
  private static final Random RANDOM = new Random(1);

  @TempDir Path directory;

  @SuppressWarnings("ArrayRecordComponent")
  record Value(Object shared, byte[] own) {}

  enum Shape {
    /** One value in a hundred has most of the bytes. */
    HEAVY_TAIL,
    HEAVY_LISTS,
    /** All values lead to one structure, which is too large to go through. */
    ONE_CATALOG,
    SMALL_POOL,
    /** Few members of the pool are met twice, so only the range can be right. */
    WIDE_POOL,
    /** Each value leads into one long chain, at a place of its own. Likewise. */
    CHAIN;

    Supplier<Object> supplier() {
      return switch (this) {
        case HEAVY_TAIL -> () -> new byte[RANDOM.nextInt(100) == 0 ? 200_000 : 200];
        case HEAVY_LISTS -> () -> arrays(RANDOM.nextInt(100) == 0 ? 2_000 : 2, 8);
        case ONE_CATALOG -> pointingInto(List.of(arrays(200_000, 8)));
        case SMALL_POOL -> pointingInto(arrays(500, 5_000));
        case WIDE_POOL -> pointingInto(arrays(30_000, 500));
        case CHAIN ->
            pointingInto(
                Stream.<Object>iterate("end", next -> new Value(next, new byte[8]))
                    .limit(100_000)
                    .toList());
      };
    }

    static List<Object> arrays(int count, int bytes) {
      return new ArrayList<>(Stream.generate(() -> new byte[bytes]).limit(count).toList());
    }

    static Supplier<Object> pointingInto(List<Object> pool) {
      return () -> new Value(pool.get(RANDOM.nextInt(pool.size())), new byte[100]);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theEstimateIsCloseAndTheRangeHoldsTheTruth(Shape shape) {
    long truth = launch().run(App.class, shape).succeeded().printed("bytes");
    Run run = launch().agent("").run(App.class, shape);

    Map<String, String> stream = run.trace().stream("EntrySizeIT.App.main").attributes();
    assertThat(Long.parseLong(stream.get("bytesPerEntryLow"))).isLessThan(truth + truth / 20);
    assertThat(Long.parseLong(stream.get("bytesPerEntryHigh"))).isGreaterThan(truth - truth / 20);
    if (shape != Shape.WIDE_POOL && shape != Shape.CHAIN) {
      assertThat(Long.parseLong(stream.get("bytesPerEntry"))).isCloseTo(truth, withPercentage(25));
    }
  }

  @Test
  void aMethodsResultsThatLeadToEachOtherGetNoFigure() {
    Trace trace = launch().agent("probe=" + Rows.class.getName() + "#row").run(Rows.class).trace();
    assertThat(trace.stream("EntrySizeIT.Rows.row").attributes().getOrDefault("bytesPerEntry", "0"))
        .isEqualTo("0");
  }

  static final class Rows {
    static final Supplier<Object> CHAIN = Shape.CHAIN.supplier();
    static final Map<Integer, Object> KEPT = new HashMap<>();

    static Object row(int key) {
      return KEPT.computeIfAbsent(key, absent -> CHAIN.get());
    }

    public static void main(String[] args) throws InterruptedException {
      for (int key = 0; key < 200; key++) {
        var unused = row(key);
        Thread.sleep(2);
      }
    }
  }

  private Launch launch() {
    return Launch.in(directory).jvm("-Xmx256m", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB");
  }

  static final class App {
    static final int ENTRIES = 5_000;
    static Supplier<Object> values;
    static Map<Object, Object> cache;

    public static void main(String[] args) {
      values = Shape.valueOf(args[0]).supplier();
      cache = new LinkedHashMapIT.Lru<>(ENTRIES, true);
      cache.put(0L, values.get());
      long before = ProfileIT.Sizes.heap();
      for (long key = 1; key < 2 * ENTRIES; key++) {
        cache.put(key, values.get());
      }
      long growth = ProfileIT.Sizes.heap() - before;
      System.out.println("bytes=" + growth / ENTRIES);
    }
  }
}
