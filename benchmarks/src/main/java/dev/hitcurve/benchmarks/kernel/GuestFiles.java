package dev.hitcurve.benchmarks.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** {@code GuestFiles DIR}: writes every workload's calls, and the files that they read. */
public final class GuestFiles {
  private GuestFiles() {}

  public static void main(String[] args) throws IOException {
    Path ops = Files.createDirectories(Path.of(args[0], "ops"));
    for (String name : Workloads.names()) {
      Files.writeString(ops.resolve(name), Workloads.script(name).text());
    }
    Path files = Files.createDirectories(Path.of(args[0], "files"));
    for (Descriptor descriptor : Descriptor.values()) {
      Path file = files.resolve(descriptor.path);
      if (descriptor.bytes > 0 && !Files.exists(file)) {
        byte[] content = new byte[descriptor.bytes];
        Arrays.fill(content, (byte) 'x'); // Zeros would become holes.
        Files.write(file, content);
      }
    }
  }
}
