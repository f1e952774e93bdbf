package dev.hitcurve.software.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A recorded run with its report, whose advice a second run can follow. */
final class Consultation {
  private static final double POINTS = 0.02;

  final Run run;
  final Trace trace;
  final JsonNode report;

  /** Every one of these caches must count as the software does, and gets a costly miss. */
  Consultation(Path directory, Run run, List<String> caches, String... options) throws IOException {
    this.run = run;
    trace = run.trace();
    List<Object> command =
        new ArrayList<>(
            List.of("analyze", run.traceFiles().get(0), "--policy", "lru", "--json", "-"));
    command.addAll(List.of(options));
    for (String name : caches) {
      assertThat(trace.stream(name).hits()).as(name).isEqualTo(run.printed(name + ".hits"));
      assertThat(trace.stream(name).misses()).as(name).isEqualTo(run.printed(name + ".misses"));
      command.addAll(List.of("--miss-cost", name + "=10ms"));
    }
    assertThat(trace.warnings()).isEmpty();
    report = Hitcurve.json(Hitcurve.start(directory, command.toArray()));
  }

  JsonNode stream(String name) {
    return report
        .get("streams")
        .valueStream()
        .filter(each -> each.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The first advice has to be a new size. */
  String line(String name) {
    JsonNode advice = stream(name).at("/advice/0");
    assertThat(advice.path("kind").asText())
        .as("%s", stream(name).get("verdict"))
        .isIn("grow", "shrink", "bound");
    return advice.get("paste").asText();
  }

  void assertCameTrue(Run after, List<String> caches) {
    for (String name : caches) {
      JsonNode advice = stream(name).at("/advice/0");
      double promised = advice.get("hitRate").asDouble();
      double hits = (double) after.printed(name + ".hits");
      double real = hits / (hits + (double) after.printed(name + ".misses"));
      System.out.printf("%s: promised %.3f, hit %.3f%n", name, promised, real);
      assertThat(real)
          .as("%s: %s", name, advice.get("headline"))
          .isBetween(
              Math.min(promised - POINTS, advice.get("hitRateLow").asDouble()),
              Math.max(promised + POINTS, advice.get("hitRateHigh").asDouble()));
    }
  }
}
