package dev.hitcurve.samples.habit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What {@code simulate} says of a run's trace. */
final class Replays {
  private final JsonNode streams;

  Replays(Run run, Path directory, String policies, String sizes) throws IOException {
    Path trace = run.succeeded().traceFiles().get(0);
    Run simulation =
        Hitcurve.start(
            directory, "simulate", trace, "--json", "-", "--policy", policies, "--size", sizes);
    streams = Hitcurve.json(simulation.succeeded()).get("streams");
  }

  double hitRate(String endOfName, String policy, int size) {
    List<JsonNode> results =
        streams
            .valueStream()
            .filter(stream -> stream.get("name").asText().endsWith(endOfName))
            .flatMap(stream -> stream.get("curves").valueStream())
            .filter(curve -> curve.get("policy").asText().equals(policy))
            .flatMap(curve -> curve.get("points").valueStream())
            .filter(point -> point.get("size").asInt() == size)
            .toList();
    assertThat(results).as("results for %s", endOfName).hasSize(1);
    return results.get(0).get("hitRate").asDouble();
  }
}
