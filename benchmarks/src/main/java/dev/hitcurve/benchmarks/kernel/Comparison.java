package dev.hitcurve.benchmarks.kernel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.benchmarks.prediction.Analyzer;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A measurement beside what {@code simulate --policy linux} makes of the same calls. */
record Comparison(Measurement real, double hitPercent, double deviceMib) {
  private static final String DEVICE = "ram0";

  /** In points of hit rate. */
  double error() {
    return Math.abs(hitPercent - real.hitPercent());
  }

  /** As a share of the kernel's bytes, or of one mebibyte if it read less. */
  double bytesError() {
    return Math.abs(deviceMib - real.deviceMib()) / Math.max(1, real.deviceMib());
  }

  static List<Comparison> of(List<Measurement> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(Measurement::workload, TreeMap::new, Collectors.toList()))
        .values()
        .parallelStream()
        .flatMap(ofOneWorkload -> replay(ofOneWorkload).stream())
        .toList();
  }

  private static List<Comparison> replay(List<Measurement> rows) {
    Script script = Workloads.script(rows.get(0).workload());
    if (!rows.stream().map(Measurement::digest).allMatch(script.digest()::equals)) {
      throw new IllegalStateException(
          rows.get(0).workload() + " has changed since it was measured");
    }
    List<Measurement.Kernel> kernels = rows.stream().map(Measurement::kernel).distinct().toList();
    JsonNode streams =
        simulate(
            script,
            kernels,
            rows.stream()
                .map(row -> row.limitMib() + "MiB")
                .distinct()
                .collect(Collectors.joining(",")));
    return rows.stream().map(row -> at(row, streams)).toList();
  }

  private static Comparison at(Measurement row, JsonNode streams) {
    JsonNode stream =
        streams
            .valueStream()
            .filter(each -> each.path("name").asText().equals(row.kernel().toString()))
            .findFirst()
            .orElseThrow();
    int pagesInMib = Script.MIB / Script.PAGE;
    JsonNode point =
        Analyzer.pointAt(stream.at("/curves/0/points"), (long) row.limitMib() * pagesInMib);
    return new Comparison(
        row,
        100 * point.required("hitRate").asDouble(),
        point.requiredAt("/device/pagesRead").asDouble() / pagesInMib);
  }

  private static JsonNode simulate(Script script, List<Measurement.Kernel> kernels, String sizes) {
    try {
      Path trace = Files.createTempFile("kernel", ".hct");
      try {
        write(trace, script, kernels);
        return Analyzer.briefJson("simulate", trace, "--policy", "linux", "--size", sizes)
            .path("streams");
      } finally {
        Files.delete(trace);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** A stream for each kernel, described as the agent would. */
  private static void write(Path trace, Script script, List<Measurement.Kernel> kernels)
      throws IOException {
    try (var writer = new TraceWriter(Files.newOutputStream(trace), 1)) {
      for (Descriptor file : Descriptor.values()) {
        writer.describe(
            Subject.FILE,
            file.file(),
            Map.of(
                Attributes.PATH,
                "/mnt/" + file.path,
                Attributes.SIZE_BYTES,
                Integer.toString(file.bytes)));
      }
      long time = 0;
      for (int stream = 0; stream < kernels.size(); stream++) {
        Measurement.Kernel kernel = kernels.get(stream);
        writer.describe(
            Subject.STREAM,
            stream,
            Map.of(
                Attributes.NAME,
                kernel.toString(),
                Attributes.KIND,
                Attributes.KIND_PAGES,
                Attributes.KERNEL_RELEASE,
                kernel.release(),
                Attributes.MGLRU,
                Boolean.toString(kernel.mglru()),
                Attributes.DEVICE,
                DEVICE,
                Attributes.READ_AHEAD_PREFIX + DEVICE,
                Long.toString(kernel.readAheadKib() * 1024L)));
        time = script.writeTo(writer, stream, time);
      }
      writer.finish();
    }
  }
}
