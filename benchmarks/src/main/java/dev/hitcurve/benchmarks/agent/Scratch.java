package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary directory for traces and data. */
final class Scratch implements AutoCloseable {
  private final Path directory;
  private int names;

  Scratch() throws IOException {
    directory = Files.createTempDirectory("hitcurve-overhead");
  }

  /** A path that does not exist yet. */
  synchronized Path next(String suffix) {
    return directory.resolve(names++ + suffix);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
