package dev.hitcurve.benchmarks.watch;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The packaged {@code hitcurve watch} on a folder of its own, in a heap of 256 MiB. */
final class Watcher implements AutoCloseable {
  final Path folder = Files.createTempDirectory("hitcurve-watch");
  private final Path output = folder.resolve("output.txt");
  private final Process process;
  private final URI address;

  Watcher() throws IOException, InterruptedException {
    process =
        new ProcessBuilder(
                tool("java"),
                "-Xmx256m",
                "-XX:+UseParallelGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-jar",
                "analyzer/target/hitcurve.jar",
                "watch",
                folder.toString(),
                "--listen",
                "0")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    Matcher served;
    do {
      pause();
      served = Pattern.compile("serving (\\S+) ").matcher(output());
    } while (!served.find());
    address = URI.create(served.group(1));
  }

  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }

  String get(String path) throws IOException {
    try (InputStream in = address.resolve(path).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** The values of a metric's series that have these labels, in one scrape. */
  static DoubleStream values(String scrape, String metric, String labels) {
    return scrape
        .lines()
        .filter(line -> line.startsWith("hitcurve_" + metric + "{") && line.contains(labels))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))));
  }

  /** Returns the first scrape that counts so many lookups. */
  String awaitLookups(long lookups) throws IOException, InterruptedException {
    while (true) {
      String scrape = get("/metrics");
      if (values(scrape, "lookups_total", "").sum() >= (double) lookups) {
        return scrape;
      }
      pause();
    }
  }

  /** Of all its threads, the JIT's and the collector's too. */
  double cpuSeconds() {
    return (double) process.info().totalCpuDuration().orElseThrow().toMillis() / 1000;
  }

  /** What a full collection leaves. */
  double liveMebibytes() throws IOException {
    Process jcmd =
        new ProcessBuilder(tool("jcmd"), Long.toString(process.pid()), "GC.class_histogram")
            .start();
    String histogram =
        new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    return Double.parseDouble(histogram.substring(histogram.lastIndexOf(' '))) / (1 << 20);
  }

  void pause() throws IOException, InterruptedException {
    if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
      throw new IOException("the watch has ended: " + output());
    }
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> file.toFile().delete());
    }
    Files.delete(folder);
  }
}
