package dev.hitcurve.samples.roll;

import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The traces in a test's directory. */
record Folder(Path directory) {
  List<Path> files() {
    try (Stream<Path> all = Files.list(directory)) {
      return all.filter(file -> file.toString().endsWith(".hct")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Trace> traces() {
    return files().stream().map(Trace::read).toList();
  }

  long bytes() {
    return files().stream().mapToLong(file -> file.toFile().length()).sum();
  }

  /** Waits until the file that is open now has been closed. */
  void awaitRoll(Run run) {
    List<Path> before = files();
    run.until("a new file", () -> !before.containsAll(files()));
  }
}
