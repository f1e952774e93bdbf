package dev.hitcurve.samples.workload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Records a workload at one size, has Hitcurve predict a quarter of it, four times it and the ideal
 * size, and runs the workload again at each, without the agent.
 *
 * @param copies how many real caches run at each size. What one hits depends on its keys' hash
 *     codes and on dice, by up to 2 points for a small Caffeine cache; their mean does far less
 */
public record ClosedLoop(Path agentJar, Path analyzerJar, Path directory, int copies) {
  public static final int RECORDED_SIZE = 1000;

  /** One prediction, and the library's own statistics at that size. */
  public record Trial(Workload workload, Workload.Sized cache, double predicted, double measured) {
    /** In points. */
    public double error() {
      return 100 * Math.abs(predicted - measured);
    }
  }

  public List<Trial> run(Workload workload) throws IOException, InterruptedException {
    Path trace = Files.createTempDirectory(directory, "loop").resolve("workload.hct");
    serve(
        workload,
        workload.libraries().stream()
            .map(library -> new Workload.Sized(library, RECORDED_SIZE))
            .toList(),
        "-javaagent:" + agentJar + "=salt=closed-loop,overflow=block,out=" + trace);
    List<Workload.Sized> caches = new ArrayList<>();
    List<Double> predictions = new ArrayList<>();
    JsonNode streams = analyze(trace).path("streams");
    for (Library library : workload.libraries()) {
      JsonNode stream = only(streams, "library", library.name().toLowerCase(Locale.ROOT));
      for (int size :
          List.of(RECORDED_SIZE / 4, RECORDED_SIZE * 4, stream.at("/idealSize/size").asInt())) {
        caches.add(new Workload.Sized(library, size));
        JsonNode point =
            size == 0
                ? stream.path("idealSize")
                : only(stream.at("/curves/0/points"), "size", String.valueOf(size));
        predictions.add(point.path("hitRate").asDouble());
      }
    }
    List<Double> measured =
        serve(
            workload,
            caches.stream().flatMap(cache -> Collections.nCopies(copies, cache).stream()).toList());
    return IntStream.range(0, caches.size())
        .mapToObj(
            i ->
                new Trial(
                    workload,
                    caches.get(i),
                    predictions.get(i),
                    mean(measured.subList(i * copies, (i + 1) * copies))))
        .toList();
  }

  private static double mean(List<Double> hitRates) {
    return hitRates.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  private List<Double> serve(Workload workload, List<Workload.Sized> caches, String... flags)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Workload.class.getName()));
    arguments.addAll(workload.arguments(caches));
    return java(arguments).lines().map(Double::valueOf).toList();
  }

  private JsonNode analyze(Path trace) throws IOException, InterruptedException {
    String sizes = RECORDED_SIZE / 4 + "," + RECORDED_SIZE * 4;
    return new ObjectMapper()
        .readTree(
            java(
                List.of(
                    "-jar",
                    analyzerJar.toString(),
                    "analyze",
                    trace.toString(),
                    "--policy",
                    "lru",
                    "--size",
                    sizes,
                    "--json",
                    "-")));
  }

  private static String java(List<String> arguments) throws IOException, InterruptedException {
    return Java.run(
        Stream.concat(Stream.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), arguments.stream())
            .toList());
  }

  private static JsonNode only(JsonNode array, String field, String value) {
    return array
        .valueStream()
        .filter(node -> node.path(field).asText().equals(value))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the analysis has nothing whose " + field + " is " + value));
  }
}
