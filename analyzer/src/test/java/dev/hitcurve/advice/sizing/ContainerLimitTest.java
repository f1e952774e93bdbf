package dev.hitcurve.advice.sizing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainerLimitTest {
  private static final long MIB = 1 << 20;

  @TempDir Path directory;

  private JsonNode advice(RecordedApp app) throws IOException {
    app.with(Attributes.RESIDENT_BYTES, 100 * MIB)
        .with(Attributes.HEAP_RESIDENT_BYTES, 60 * MIB)
        .with(Attributes.HEAP_LIMIT_BYTES, 386 * MIB);
    app.read(Map.of(Attributes.PATH, "/data"), RecordedApp.loop(256, 5120));
    JsonNode streams =
        AnalysisJson.of("analyze", app.save(directory.resolve("app.hct"))).get("streams");
    return streams.get(streams.size() - 1).at("/advice/0");
  }

  @Test
  void theSumShowsEachPart() throws IOException {
    var app =
        new RecordedApp()
            .with(Attributes.HEAP_OPTION_BYTES, 400 * MIB)
            .with(Attributes.DIRECT_OPTION_BYTES, 256 * MIB)
            .with(Attributes.OTHER_RESIDENT_BYTES, 200 * MIB)
            .with(Attributes.NEIGHBOUR_BYTES, 80 * MIB);
    app.cache("users", 100)
        .missCost(Duration.ofMillis(5))
        .with(Attributes.BYTES_PER_ENTRY, 64 << 10)
        .get(RecordedApp.loop(1000, 20_000));
    Matcher lines =
        Pattern.compile(
                "memory: (\\d+)Mi  # 400 heap \\+ (\\d+) cache growth \\+ 256 direct buffers \\+ (\\d+) other JVM memory \\+ 100 other processes \\+ (\\d+) page cache\n-Xmx(\\d+)m")
            .matcher(advice(app).get("paste").asText());
    assertThat(lines.matches()).as("%s", lines).isTrue();
    IntUnaryOperator part = group -> Integer.parseInt(lines.group(group));
    // 900 more entries of 64 KiB.
    assertThat(part.applyAsInt(2)).isBetween(57, 64);
    assertThat(part.applyAsInt(3)).isBetween(250 + 64 + 22, 250 + 64 + 25);
    assertThat(part.applyAsInt(5)).isEqualTo(400 + part.applyAsInt(2));
    assertThat(part.applyAsInt(1))
        .isEqualTo(part.applyAsInt(5) + 256 + part.applyAsInt(3) + 100 + part.applyAsInt(4));
  }

  @Test
  void aHeapThatTheJvmChoseIsPinnedWhole() throws IOException {
    JsonNode advice =
        advice(
            new RecordedApp()
                .with(Attributes.HEAP_MAXIMUM_BYTES, 400 * MIB)
                .with(Attributes.HEAP_LIVE_BYTES, 30 * MIB));
    assertThat(advice.get("paste").asText()).endsWith("\n-Xmx400m");
    assertThat(advice.get("evidence").toString()).contains("no -Xmx", "30 MiB of it was live");
  }
}
