package dev.hitcurve.benchmarks.prediction;

import dev.hitcurve.samples.workload.ClosedLoop;
import dev.hitcurve.samples.workload.Library;
import dev.hitcurve.samples.workload.Traffic;
import dev.hitcurve.samples.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the closed loop for every library and kind of traffic, with and without expiry, on one
 * thread and four. It prints each trial on standard error and a table of errors on standard output,
 * and exits with 1 if they miss the targets. Run it from the checkout; arguments pick the traffic.
 */
public final class Predictions {
  private static final int LOOKUPS = 100_000;
  private static final int MILLIS = 10_000;
  private static final int LIFETIME_MILLIS = 2000;
  private static final double MEAN_TARGET = 0.5;
  private static final double WORST_TARGET = 2;

  private Predictions() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path directory = Files.createDirectories(Path.of("benchmarks/target/predictions"));
    var loop =
        new ClosedLoop(
            Path.of("agent/target/hitcurve-agent.jar"),
            Path.of("analyzer/target/hitcurve.jar"),
            directory,
            1);
    List<Traffic> kinds =
        args.length == 0
            ? List.of(Traffic.values())
            : Stream.of(args).map(Traffic::valueOf).toList();
    List<ClosedLoop.Trial> trials = new ArrayList<>();
    for (Traffic traffic : kinds) {
      for (int lifetime : List.of(0, LIFETIME_MILLIS)) {
        for (int threads : List.of(1, 4)) {
          List<ClosedLoop.Trial> more =
              loop.run(new Workload(traffic, LOOKUPS, MILLIS, lifetime, threads));
          more.forEach(Predictions::log);
          trials.addAll(more);
        }
      }
    }
    printTable(trials);
    DoubleSummaryStatistics all = errors(trials.stream());
    System.out.printf(
        Locale.ROOT,
        "%n%d predictions: mean error %.2f, worst %.2f points%n",
        all.getCount(),
        all.getAverage(),
        all.getMax());
    System.exit(all.getAverage() < MEAN_TARGET && all.getMax() < WORST_TARGET ? 0 : 1);
  }

  private static void log(ClosedLoop.Trial trial) {
    System.err.printf(
        Locale.ROOT,
        "%s, %s at %d: predicted %.2f%%, measured %.2f%%, error %.2f%n",
        title(trial.workload()),
        trial.cache().library(),
        trial.cache().size(),
        100 * trial.predicted(),
        100 * trial.measured(),
        trial.error());
  }

  private static void printTable(List<ClosedLoop.Trial> trials) {
    System.out.println(
        "| Traffic, expiry, threads | Caffeine | Guava | Ehcache | LinkedHashMap |\n|---|---|---|---|---|");
    trials.stream()
        .collect(
            Collectors.groupingBy(
                trial -> title(trial.workload()), LinkedHashMap::new, Collectors.toList()))
        .forEach(Predictions::printRow);
    printRow("all", trials);
  }

  private static void printRow(String title, List<ClosedLoop.Trial> trials) {
    var row = new StringJoiner(" | ", "| ", " |").add(title);
    for (Library library : Library.values()) {
      DoubleSummaryStatistics errors =
          errors(trials.stream().filter(trial -> trial.cache().library() == library));
      row.add(
          errors.getCount() == 0
              ? "-"
              : String.format(Locale.ROOT, "%.2f (%.2f)", errors.getAverage(), errors.getMax()));
    }
    System.out.println(row);
  }

  private static String title(Workload workload) {
    return workload.traffic().name().toLowerCase(Locale.ROOT)
        + ", "
        + (workload.lifetimeMillis() == 0 ? "none" : workload.lifetimeMillis() + " ms")
        + ", "
        + workload.threads();
  }

  private static DoubleSummaryStatistics errors(Stream<ClosedLoop.Trial> trials) {
    return trials.mapToDouble(ClosedLoop.Trial::error).summaryStatistics();
  }
}
