package dev.hitcurve.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherNamesTest {
  private static final String EARLY = "CaffeineCache.buildCache";
  private static final String LATE = EARLY + "#5";

  @TempDir Path directory;
  private Path trace;

  @BeforeEach
  void record() throws IOException {
    var app = new RecordedApp();
    app.cache("other", 10).get(RecordedApp.loop(100, 300));
    app.cache("filterCache", 100)
        .with(Attributes.OTHER_NAMES, EARLY)
        .get(RecordedApp.loop(50, 200))
        .with(Attributes.OTHER_NAMES, EARLY + "\n" + LATE)
        .get(RecordedApp.loop(50, 300));
    trace = app.save(directory.resolve("app.hct"));
  }

  @Test
  void aFormerNameSelectsTheWholeStreamHoweverLateItCame() throws IOException {
    for (String name : new String[] {EARLY, LATE}) {
      JsonNode streams = AnalysisJson.of("analyze", trace, "--stream", name).get("streams");

      assertThat(AnalysisJson.each(streams, "name")).containsExactly("filterCache");
      assertThat(streams.at("/0/references").asLong()).isEqualTo(500);
      assertThat(streams.at("/0/otherNames/1").asText()).isEqualTo(LATE);
    }
  }

  @Test
  void aRequirementFindsItByAFormerName() {
    assertThat(Invocation.of("analyze", trace, "--require", LATE + ":hit-rate>=0.9").exitCode())
        .isZero();
    assertThat(Invocation.of("analyze", trace, "--require", LATE + ":hit-rate>0.9").exitCode())
        .isEqualTo(3);
  }

  @Test
  void aCostIsGivenByAFormerName() throws IOException {
    JsonNode stream =
        AnalysisJson.stream(trace, "--stream", "filterCache", "--entry-size", EARLY + "=1KiB");

    assertThat(stream.get("bytesPerEntry").asLong()).isEqualTo(1024);
  }

  @Test
  void aNameThatNoStreamEverHadIsRefused() {
    Invocation.of("analyze", trace, "--stream", EARLY + "#6")
        .assertFailed(2, "no stream named", "filterCache");
  }
}
