package dev.hitcurve.benchmarks.prediction;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.samples.workload.Java;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Runs the packaged analyzer, as a user would. */
public final class Analyzer {
  public static final Path ROOT = Path.of(System.getProperty("hitcurve.root", ""));
  static final Path JAR = ROOT.resolve("analyzer/target/hitcurve.jar");
  private static final List<String> LONG_RUN = List.of("-XX:+UseParallelGC");

  private Analyzer() {}

  static JsonNode json(Object... arguments) throws IOException, InterruptedException {
    return jsonWith(LONG_RUN, arguments);
  }

  /** For work of a second or two, which the optimizing compiler only adds to. */
  public static JsonNode briefJson(Object... arguments) throws IOException, InterruptedException {
    return jsonWith(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), arguments);
  }

  static String text(Object... arguments) throws IOException, InterruptedException {
    return run(LONG_RUN, arguments);
  }

  private static JsonNode jsonWith(List<String> options, Object... arguments)
      throws IOException, InterruptedException {
    List<Object> all = new ArrayList<>(List.of(arguments));
    Collections.addAll(all, "--json", "-");
    return new ObjectMapper().readTree(run(options, all.toArray()));
  }

  private static String run(List<String> options, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(options);
    Collections.addAll(command, "-jar", JAR.toString());
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return Java.run(command);
  }

  public static JsonNode pointAt(JsonNode points, long size) {
    return points
        .valueStream()
        .filter(point -> point.path("size").asLong() == size)
        .findFirst()
        .orElseThrow();
  }
}
