package dev.hitcurve.advice.usage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgersTest {
  private static final String NAME = "default-update-timestamps-region";

  @TempDir Path directory;

  /** The names are all that a trace of an earlier release has. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        NAME,
        "shop." + NAME + "#2",
        "org.hibernate.cache.spi.UpdateTimestampsCache",
        "renamed"
      })
  void noOutputGivesItASize(String name) throws IOException {
    var app = new RecordedApp();
    app.cache("users", 50)
        .with(Attributes.BYTES_PER_ENTRY, 100)
        .get(RecordedApp.skewed(500, 2000, 1));
    app.cache(name, RecordedApp.UNBOUNDED)
        .with(Attributes.MUST_KEEP_ALL, name.equals("renamed"))
        .with(Attributes.BYTES_PER_ENTRY, 1 << 20)
        .get(RecordedApp.loop(3, 2000));
    Path trace = app.save(directory.resolve("app.hct"));

    JsonNode report = AnalysisJson.of("analyze", trace, "--budget", "1GiB", "--target", "0.9");
    JsonNode stream = AnalysisJson.stream(trace, "--stream", name, "--horizon", "steady");

    assertThat(AnalysisJson.each(report.at("/traces/0/budget/shares"), "stream"))
        .containsExactly("users");
    assertThat(report.findValues("warnings").toString()).doesNotContain("stale");
    assertThat(stream.get("advice")).isEmpty();
    assertThat(stream.get("mustKeepAll").asBoolean()).isTrue();
    for (String size :
        new String[] {"/idealSize/size", "/steady/idealSize/size", "/landmarks/nearCeiling"}) {
      assertThat(stream.at(size).isNull()).as(size).isTrue();
    }
    assertThat(String.join(" ", Invocation.of("analyze", trace, "--stream", name).lines()))
        .contains("Never limit this cache")
        .doesNotContain("ideal", "Limit it");
    assertThat(Invocation.of("analyze", trace, "--require", name + ":hit-rate>0.9").exitCode())
        .isZero();
    assertThat(Invocation.of("analyze", trace, "--require", "ideal-size<1000").exitCode()).isZero();
  }

  @Test
  void oneThatCanLoseEntriesGetsAWarningEvenWithoutLookups() throws IOException {
    var app = new RecordedApp();
    app.cache("a." + NAME, 1).put(1);
    app.cache("b." + NAME, RecordedApp.UNBOUNDED)
        .expiring(Duration.ofMinutes(1))
        .get(RecordedApp.loop(3, 200));

    Invocation run = Invocation.of("analyze", app.save(directory.resolve("app.hct")));

    assertThat(run.out().replaceAll("\\s+", " "))
        .contains(
            "a." + NAME + " is limited to 1 entry.",
            "b." + NAME + " lets its entries expire.",
            "stale rows");
  }
}
