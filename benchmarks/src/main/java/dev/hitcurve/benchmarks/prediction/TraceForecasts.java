package dev.hitcurve.benchmarks.prediction;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.benchmarks.replay.Zipf;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Predicts LRU's steady hit rate from the start of a trace, at up to four times the keys seen, and
 * holds it to a replay of the trace's last half. Run it from the checkout. Arguments are public
 * traces; without any, it generates loads.
 */
public final class TraceForecasts {
  private static final List<Double> TIMES_THE_KEYS_SEEN = List.of(0.25, 0.5, 1.0, 2.0, 4.0);
  private static final int GENERATED_LOOKUPS = 12_000_000;
  private static final int PART = 20;

  private final Path directory;
  private final List<Trial> steady = new ArrayList<>();
  private final List<Trial> replayed = new ArrayList<>();

  private TraceForecasts(Path directory) {
    this.directory = directory;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    var forecasts =
        new TraceForecasts(Files.createDirectories(Path.of("benchmarks/target/forecasts")));
    for (String trace : args) {
      int[] keys = forecasts.read(Path.of(trace));
      forecasts.run(Path.of(trace).getFileName().toString(), keys, List.of(keys.length / PART));
    }
    if (args.length == 0) {
      for (Map.Entry<String, IntSupplier> load : loads().entrySet()) {
        int[] keys = IntStream.generate(load.getValue()).limit(GENERATED_LOOKUPS).toArray();
        forecasts.run(load.getKey(), keys, List.of(30_000, 300_000));
      }
    }
    Trial.printTable("The steady curve", forecasts.steady);
    Trial.printTable("The recording's replay", forecasts.replayed);
  }

  private static Map<String, IntSupplier> loads() {
    Map<String, IntSupplier> loads = new LinkedHashMap<>();
    loads.put("Zipf 0.6, 100,000 keys", new Zipf(100_000, 0.6, 1)::next);
    loads.put("Zipf 0.8, 1,000,000 keys", new Zipf(1_000_000, 0.8, 2)::next);
    loads.put("Zipf 0.9, 200,000 keys", new Zipf(200_000, 0.9, 3)::next);
    loads.put("Zipf 1.1, 500,000 keys", new Zipf(500_000, 1.1, 4)::next);
    var random = new SplittableRandom(5);
    loads.put("Uniform, 60,000 keys", () -> random.nextInt(60_000));
    loads.put(
        "2,000 hot keys and 100,000 cold",
        () -> random.nextInt(10) < 8 ? random.nextInt(2000) : 2000 + random.nextInt(100_000));
    var lasting = new Zipf(50_000, 0.9, 6);
    var oneOffs = new AtomicInteger();
    loads.put(
        "Zipf 0.9, a fifth one-offs",
        () -> random.nextInt(5) == 0 ? oneOffs.decrementAndGet() : lasting.next());
    loads.put("Exponential, mean 20,000", () -> (int) (20_000 * random.nextExponential()));
    return loads;
  }

  private void run(String name, int[] keys, List<Integer> lengths)
      throws IOException, InterruptedException {
    Path whole = write("whole", keys, keys.length);
    for (int length : lengths) {
      long seen = Arrays.stream(keys, 0, length).distinct().count();
      List<Long> sizes =
          TIMES_THE_KEYS_SEEN.stream().map(factor -> (long) (factor * (double) seen)).toList();
      String list = sizes.stream().map(String::valueOf).collect(Collectors.joining(","));
      JsonNode truths =
          Analyzer.json(
                  "simulate",
                  whole,
                  "--format",
                  "int32",
                  "--policy",
                  "lru",
                  "--size",
                  list,
                  "--warmup",
                  "50%")
              .at("/streams/0/curves/0/points");
      JsonNode stream =
          Analyzer.json(
                  "analyze",
                  write("start", keys, length),
                  "--format",
                  "int32",
                  "--policy",
                  "lru",
                  "--size",
                  list)
              .at("/streams/0");
      for (long size : sizes) {
        double truth = Analyzer.pointAt(truths, size).path("hitRate").asDouble();
        steady.add(
            Trial.of(name, Analyzer.pointAt(stream.at("/steady/points"), size), truth)
                .logged(length + " lookups, size " + size));
        double cold =
            Analyzer.pointAt(stream.at("/curves/0/points"), size).path("hitRate").asDouble();
        replayed.add(new Trial(name, cold, cold, cold, truth, false));
      }
    }
    Files.delete(whole);
  }

  private int[] read(Path trace) throws IOException, InterruptedException {
    Path lines = directory.resolve("keys.txt");
    Analyzer.text("convert", trace, "--to", "text", "--out", lines, "--overwrite");
    Map<String, Integer> numbers = new HashMap<>();
    return Files.readAllLines(lines).stream()
        .mapToInt(key -> numbers.computeIfAbsent(key, unused -> numbers.size()))
        .toArray();
  }

  private Path write(String name, int[] keys, int length) throws IOException {
    var bytes = ByteBuffer.allocate(Integer.BYTES * length);
    bytes.asIntBuffer().put(keys, 0, length);
    return Files.write(directory.resolve(name + ".int32"), bytes.array());
  }
}
