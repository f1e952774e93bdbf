package dev.hitcurve.benchmarks.kernel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * {@code KernelAccuracy [TABLE]}: sets the {@code linux} policy beside the rows that a guest
 * measured.
 */
public final class KernelAccuracy {
  private KernelAccuracy() {}

  /** The errors of some rows: in points of hit rate, and in shares of the device's bytes. */
  record Errors(DoubleSummaryStatistics points, DoubleSummaryStatistics bytes) {
    static Errors of(List<Comparison> rows) {
      return new Errors(
          rows.stream().mapToDouble(Comparison::error).summaryStatistics(),
          rows.stream().mapToDouble(Comparison::bytesError).summaryStatistics());
    }
  }

  public static void main(String[] args) throws IOException {
    List<Comparison> rows =
        Comparison.of(Measurement.readAll(args.length > 0 ? Path.of(args[0]) : Measurement.TABLE));
    System.out.println(
        "| Workload | Kernel | MGLRU | Read-ahead, KiB | Limit, MiB | Hits, % | Predicted | Device, MiB | Predicted |");
    for (Comparison row : rows) {
      Measurement real = row.real();
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s | %d | %d | %.2f | %.2f | %.1f | %.1f |%n",
          real.workload(),
          real.kernel().release(),
          lru(row),
          real.kernel().readAheadKib(),
          real.limitMib(),
          real.hitPercent(),
          row.hitPercent(),
          real.deviceMib(),
          row.deviceMib());
    }
    System.out.printf("%n| Runs | Count | Mean error | Worst | Device bytes, mean | Worst |%n");
    summarize(rows, row -> "all");
    summarize(rows, row -> Workloads.group(row.real().workload()));
    summarize(rows, row -> Workloads.group(row.real().workload()) + ", MGLRU " + lru(row));
  }

  private static void summarize(List<Comparison> rows, Function<Comparison, String> label) {
    rows.stream()
        .collect(
            Collectors.groupingBy(
                label, TreeMap::new, Collectors.collectingAndThen(Collectors.toList(), Errors::of)))
        .forEach(
            (name, errors) ->
                System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.1f | %.1f | %.0f%% | %.0f%% |%n",
                    name,
                    errors.points.getCount(),
                    errors.points.getAverage(),
                    errors.points.getMax(),
                    100 * errors.bytes.getAverage(),
                    100 * errors.bytes.getMax()));
  }

  private static String lru(Comparison row) {
    return row.real().kernel().mglru() ? "on" : "off";
  }
}
