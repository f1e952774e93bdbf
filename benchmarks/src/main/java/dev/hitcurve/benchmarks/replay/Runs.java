package dev.hitcurve.benchmarks.replay;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Runs of one command, the quickest first. */
record Runs(List<Timed> all) {
  private static final int COUNT = 3;

  /** A run that takes this long averages out the machine's moods by itself. */
  private static final double LONG_SECONDS = 20;

  interface Command {
    Timed run() throws IOException;
  }

  /** The trace is read before each run, so that neither side waits for the disk. */
  static Runs of(Path trace, Command command) throws IOException {
    List<Timed> runs = new ArrayList<>();
    do {
      try (InputStream in = Files.newInputStream(trace)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
      runs.add(command.run());
    } while (runs.size() < COUNT && runs.get(0).seconds() < LONG_SECONDS);
    runs.sort(Comparator.comparingDouble(Timed::seconds));
    return new Runs(List.copyOf(runs));
  }

  double median() {
    return all.get(all.size() / 2).seconds();
  }

  @Override
  public String toString() {
    String range =
        String.format(
            Locale.ROOT,
            " (%.1f to %.1f)",
            all.get(0).seconds(),
            all.get(all.size() - 1).seconds());
    return String.format(Locale.ROOT, "%.1f s%s", median(), all.size() == 1 ? "" : range);
  }
}
