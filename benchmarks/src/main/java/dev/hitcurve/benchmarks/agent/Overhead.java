package dev.hitcurve.benchmarks.agent;

import dev.hitcurve.trace.Sampling;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Repeats one of the agent's benchmarks until its controls agree, or time is up. */
@Command(
    name = "Overhead",
    description = "Measure the agent's cost. Run it from the root of a built checkout.",
    showDefaultValues = true)
public final class Overhead implements Callable<Integer> {
  /** Fewer rounds agree too easily by luck. */
  private static final int LEAST_ROUNDS = 8;

  @Parameters(
      paramLabel = "BENCHMARK",
      description = "h2, lucene, sqlite, read, hit, hit2, start or map.")
  String name = "h2";

  @Option(names = "--minutes", description = "Begin no round that would end after this time.")
  double minutes = 10;

  @Option(
      names = "--precision",
      paramLabel = "PERCENT",
      description = "Stop when bare against bare reads 0 within this. 0 uses all the time.")
  double precision = 1;

  @Option(
      names = "--setups",
      split = ",",
      description =
          "Beside the controls: everything, sampled, jfr, other-everything, other-sampled."
              + " The default is all but jfr, and the last two only with --other.")
  @Nullable List<String> chosen;

  @Option(names = "--agent", paramLabel = "JAR", description = "The agent to measure.")
  Path agent = Path.of("agent/target/hitcurve-agent.jar");

  @Option(names = "--other", paramLabel = "JAR", description = "Another build, to compare with.")
  @Nullable Path other;

  @Option(names = "--jvm", paramLabel = "FLAG", description = "A flag for every JVM; repeatable.")
  List<String> jvmFlags = new ArrayList<>();

  @Option(names = "--seed", description = "Each round takes the next number, for its requests.")
  long firstSeed = 1;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Overhead()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    long deadline = System.nanoTime() + (long) (minutes * 60e9);
    System.out.printf(
        "%s on JDK %s, %d cores%n",
        name, Runtime.version(), Runtime.getRuntime().availableProcessors());
    try (Scratch scratch = new Scratch()) {
      List<Setup> setups =
          new Setups(agent, other, name.equals("sqlite"), jvmFlags).withControls(chosen, scratch);
      repeat(benchmark(scratch), setups, deadline);
    }
    return 0;
  }

  private Benchmark benchmark(Scratch scratch) throws IOException, SQLException {
    return switch (name) {
      case "start" -> new StartTime(scratch);
      case "hit" -> new CallTimes(scratch, 1);
      case "hit2" -> new CallTimes(scratch, 2);
      case "map" -> new MapTimes(scratch);
      case "h2" -> new Throughput(scratch, name, 400_000);
      case "lucene" -> new Throughput(scratch, name, 16_000);
      case "sqlite" -> new Throughput(scratch, name, 120_000);
      case "read" -> new Throughput(scratch, name, 450_000);
      default -> throw new IllegalArgumentException("there is no benchmark named " + name);
    };
  }

  private void repeat(Benchmark benchmark, List<Setup> setups, long deadline) throws Exception {
    Results results = new Results(setups);
    long start = System.nanoTime();
    int rounds = 0;
    boolean precise;
    try {
      do {
        long seed = Sampling.mix(firstSeed + rounds++);
        // No setup should always start first, or always follow the same one.
        List<Setup> order = new ArrayList<>(setups);
        Collections.shuffle(order, new Random(seed));
        benchmark.round(order, seed, results);
        System.out.printf("round %d: %s%n", rounds, results.progress());
        precise = rounds >= LEAST_ROUNDS && results.control().isZeroWithin(precision);
      } while (!precise && System.nanoTime() + (System.nanoTime() - start) / rounds < deadline);
    } finally {
      ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
    results.print();
    System.out.printf(
        Locale.ROOT,
        "%nAfter %d rounds in %.1f minutes, %s: bare against bare reads %s.%n",
        rounds,
        (System.nanoTime() - start) / 60e9,
        precise ? "the controls agree" : "TIME WAS UP",
        results.control());
  }
}
