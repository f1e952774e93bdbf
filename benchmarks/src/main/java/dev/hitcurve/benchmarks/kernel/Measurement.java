package dev.hitcurve.benchmarks.kernel;

import dev.hitcurve.benchmarks.prediction.Analyzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A row of {@code kernel.tsv}: what a real kernel did with a workload under a memory limit.
 *
 * @param digest of the calls that were made, which shows whether the workload has changed since
 */
record Measurement(
    Kernel kernel,
    String workload,
    String digest,
    int limitMib,
    double hitPercent,
    double deviceMib) {
  static final Path TABLE = Analyzer.ROOT.resolve("benchmarks/src/main/kernel/kernel.tsv");

  private static final int COLUMNS = 9;

  record Kernel(String release, boolean mglru, int readAheadKib) {}

  static List<Measurement> readAll(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("kernel\t"))
        .map(Measurement::parse)
        .toList();
  }

  private static Measurement parse(String line) {
    String[] cells = line.split("\t", -1);
    if (cells.length != COLUMNS) {
      throw new IllegalArgumentException("Not a row of run-guest.sh: " + line);
    }
    return new Measurement(
        new Kernel(cells[0], cells[1].equals("on"), Integer.parseInt(cells[2])),
        cells[3],
        cells[4],
        Integer.parseInt(cells[5]),
        Double.parseDouble(cells[6]),
        Double.parseDouble(cells[7]));
  }
}
