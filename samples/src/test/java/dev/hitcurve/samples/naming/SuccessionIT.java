package dev.hitcurve.samples.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuccessionIT {
  private static final String REPLACED = "Generations.replaced";
  private static final double LOOKUPS = Generations.GENERATIONS * Generations.LOOKUPS;

  @TempDir Path directory;

  @Test
  void cachesThatReplaceEachOtherAreOneAndSiblingsAreNot() throws IOException {
    Run run =
        Launch.in(directory).agent("overflow=block,files=none").run(Generations.class, 50, "all");
    assertThat(run.trace().stream("Generations.revived#9+").attributes())
        .containsEntry("instances", "4");

    JsonNode all = streams("simulate", run, "--size", "50");
    List<String> names = all.valueStream().map(stream -> stream.get("name").asText()).toList();
    assertThat(names)
        .contains(
            "Generations.together#3",
            "Generations.inTurns#2",
            "Generations.builtAhead#2",
            "Generations.revived#2")
        .filteredOn(name -> name.startsWith(REPLACED))
        .containsExactly(REPLACED);

    JsonNode stream =
        streams("analyze", run, "--stream", REPLACED + "#5", "--miss-cost", REPLACED + "=10ms")
            .get(0);
    assertThat(stream.get("references").asDouble()).isEqualTo(LOOKUPS);
    assertThat(stream.get("observedHitRate").asDouble())
        .isCloseTo(run.printed("hits") / LOOKUPS, within(1e-6));
    assertThat(stream.at("/advice/0/kind").asText()).isEqualTo("grow");
    Run after =
        Launch.in(directory).run(Generations.class, stream.at("/advice/0/size")).succeeded();
    assertThat(after.printed("hits") / LOOKUPS)
        .isCloseTo(stream.at("/advice/0/hitRate").asDouble(), within(0.02));
  }

  private JsonNode streams(String verb, Run run, String... options) throws IOException {
    Object[] command =
        Stream.concat(
                Stream.of(verb, run.traceFiles().get(0), "--policy", "lru", "--json", "-"),
                Stream.of(options))
            .toArray();
    return Hitcurve.json(Hitcurve.start(directory, command)).get("streams");
  }
}
