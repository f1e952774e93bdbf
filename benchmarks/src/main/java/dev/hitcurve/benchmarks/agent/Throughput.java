package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * The CPU time that an application's whole process takes for a request, less the JIT's. All JVMs of
 * a round serve the same requests, and the time is measured in two parts.
 *
 * <p>The application's thread and the collector are measured while the JVMs work in short turns, so
 * that a change in the machine's speed meets all alike. That would be unfair to the other threads,
 * whose timers run on between turns. They are measured while their JVM works without a break, as a
 * share of the application's time in that same stretch, which the machine's speed leaves alone too.
 */
final class Throughput implements Benchmark {
  private static final double WARM_UP_SECONDS = 2;
  private static final double UNBROKEN_SECONDS = 2;
  private static final double TURN_SECONDS = 0.02;
  private static final int TURNS = 60;

  private final Scratch scratch;
  private final String application;
  private final int requestsPerSecond;
  private final Path data;

  /** A JVM that is warm, and the time of its other threads for each unit of the application's. */
  private record Warm(Contender contender, double background) {}

  /** The rate is a rough one, which turns the times above into numbers of requests. */
  Throughput(Scratch scratch, String application, int requestsPerSecond)
      throws IOException, SQLException {
    this.scratch = scratch;
    this.application = application;
    this.requestsPerSecond = requestsPerSecond;
    data = Files.createDirectory(scratch.next(""));
    Worker.prepare(application, data);
  }

  @Override
  public void round(List<Setup> setups, long seed, Results results) throws Exception {
    List<Warm> all =
        onEachCore(setups.stream().<Callable<Warm>>map(setup -> () -> warm(setup, seed)).toList());
    List<CpuTimes> before = new ArrayList<>();
    List<Long> readsBefore = new ArrayList<>();
    for (Warm warm : all) {
      before.add(warm.contender().cpu());
      readsBefore.add(warm.contender().reads());
    }
    takeTurns(all, new Random(seed));
    long requests = (long) TURNS * batches(TURN_SECONDS) * Worker.BATCH;
    for (int i = 0; i < all.size(); i++) {
      Warm warm = all.get(i);
      Setup setup = warm.contender().setup;
      CpuTimes cpu = warm.contender().cpu().since(before.get(i));
      results.addCost(
          "ns of CPU a request", setup, (1 + warm.background()) * cpu.foreground() / requests);
      results.addFigure(
          "other threads, counted, in % of the application's time", setup, 100 * warm.background());
      results.addFigure(
          "the JIT, left out, likewise", setup, 100.0 * cpu.compilers() / cpu.foreground());
      results.addFigure(
          "reads in 1,000 requests, which must agree",
          setup,
          1e3 * (warm.contender().reads() - readsBefore.get(i)) / requests);
    }
    for (Warm warm : all) {
      warm.contender().finish();
    }
  }

  private Warm warm(Setup setup, long seed) throws IOException, InterruptedException {
    Contender contender = new Contender(setup, scratch, application, data, seed);
    // In turns, or the first of those that are measured would find code that is not compiled.
    for (int turn = 0; turn < WARM_UP_SECONDS / TURN_SECONDS; turn++) {
      contender.work(batches(TURN_SECONDS));
    }
    CpuTimes before = contender.cpu();
    contender.work(batches(UNBROKEN_SECONDS));
    CpuTimes cpu = contender.cpu().since(before);
    contender.pin();
    return new Warm(contender, (double) cpu.background() / cpu.foreground());
  }

  private void takeTurns(List<Warm> all, Random random) throws IOException {
    List<Warm> order = new ArrayList<>(all);
    for (int turn = 0; turn < TURNS; turn++) {
      Collections.shuffle(order, random);
      Set<String> checksums = new HashSet<>();
      for (Warm warm : order) {
        checksums.add(warm.contender().work(batches(TURN_SECONDS)));
      }
      if (checksums.size() > 1) {
        throw new IllegalStateException("the same requests got different answers: " + checksums);
      }
    }
  }

  private int batches(double seconds) {
    return (int) Math.ceil(seconds * requestsPerSecond / Worker.BATCH);
  }

  private static <T> List<T> onEachCore(List<Callable<T>> tasks)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : pool.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdown();
    }
  }
}
