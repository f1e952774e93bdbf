package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Runs {@link Mapper}, to show whether a map and unmap costs more as mappings pile up. */
final class MapTimes implements Benchmark {
  private final Scratch scratch;
  private final Path data;

  MapTimes(Scratch scratch) throws IOException {
    this.scratch = scratch;
    data = Files.createDirectory(scratch.next(""));
    for (int name = Collections.max(Mapper.LIVE); name >= 0; name--) {
      try (RandomAccessFile file = new RandomAccessFile(data.resolve("" + name).toFile(), "rw")) {
        file.setLength(Mapper.FILE_BYTES);
      }
    }
  }

  @Override
  public void round(List<Setup> setups, long seed, Results results)
      throws IOException, InterruptedException {
    String classPath = System.getProperty("java.class.path");
    List<String> arguments = List.of("-cp", classPath, Mapper.class.getName(), data.toString());
    for (Setup setup : setups) {
      Path trace = scratch.next(".hct");
      Path errors = scratch.next(".txt");
      Process process =
          new ProcessBuilder(setup.java(trace, arguments)).redirectError(errors.toFile()).start();
      List<String> lines = process.inputReader().lines().toList();
      if (process.waitFor() != 0) {
        throw new IllegalStateException(setup.name() + " failed: " + Files.readString(errors));
      }
      for (int i = 0; i < Mapper.LIVE.size(); i++) {
        results.addCost(
            String.format(Locale.ROOT, "ns a map and unmap among %,d", Mapper.LIVE.get(i)),
            setup,
            Double.parseDouble(lines.get(i)));
      }
      // A mapping is an event but no reference, so a sample has no total of them.
      boolean whole = setup.records() == Setup.Records.EVERYTHING;
      setup.verify(trace, whole ? Long.parseLong(lines.get(Mapper.LIVE.size())) : 0);
    }
  }
}
