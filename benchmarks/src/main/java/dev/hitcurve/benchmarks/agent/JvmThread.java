package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A thread of another JVM, as Linux sees it. The name is cut to 15 characters. */
record JvmThread(String id, String name, long cpuNanos) {
  static List<JvmThread> allOf(Process process) throws IOException {
    List<JvmThread> threads = new ArrayList<>();
    try (DirectoryStream<Path> tasks =
        Files.newDirectoryStream(Path.of("/proc/" + process.pid() + "/task"))) {
      for (Path task : tasks) {
        threads.add(
            new JvmThread(
                String.valueOf(task.getFileName()),
                Files.readString(task.resolve("comm")).strip(),
                Long.parseLong(Files.readString(task.resolve("schedstat")).split(" ", 2)[0])));
      }
    }
    return threads;
  }

  /** The main thread, or that of the serial collector, which stops it. */
  boolean isForeground() {
    return name.equals("java") || name.equals("VM Thread");
  }

  boolean isCompiler() {
    return name.contains(" CompilerThre");
  }
}
