package dev.hitcurve.report;

import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.PublicTraces;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisReportTest {
  @TempDir Path directory;

  private Path shop() throws IOException {
    var app =
        new RecordedApp()
            .with(Attributes.DISK_READ_BYTES, 3 << 20)
            .with(Attributes.RESIDENT_BYTES, 100 << 20)
            .with(Attributes.HEAP_LIMIT_BYTES, 495 << 20)
            .with(Attributes.HEAP_OPTION_BYTES, 512 << 20)
            .with(Attributes.HEAP_RESIDENT_BYTES, 60 << 20)
            .with(Attributes.MEMORY_LIMIT_BYTES, 600 << 20);
    app.read(Map.of(Attributes.PATH, "/data"), skewed(2000, 10_000, 1));
    app.cache("cheap", 800).missCost(Duration.ofNanos(1000)).get(loop(1000, 10_000));
    app.cache("dear", 100)
        .missCost(Duration.ofMillis(2))
        .expiring(Duration.ofSeconds(5))
        .with(Attributes.BUILT_AT, "shop.Prices.<init>(Prices.java:12)")
        .with(Attributes.BYTES_PER_ENTRY, 2048)
        .with(
            Attributes.CALL_SITES, "1\tshop.Cart.sum(Cart.java:7)\n3\tshop.Page.show(Page.java:9)")
        .with(Attributes.HASH_CODE_KEY_TYPES, "shop.Sku")
        .get(skewed(2000, 20_000, 1));
    return app.save(directory.resolve("shop.hct"));
  }

  @Test
  void eachStreamLeadsWithItsAnswerAndTheDearestComesFirst() throws IOException {
    Invocation run = Invocation.of("analyze", shop(), "--budget", "4MiB", "--target", "0.99");
    List<String> lines = run.lines();
    assertThat(lines)
        .allMatch(line -> line.length() <= 100)
        .noneMatch(line -> line.contains("\033"));
    assertThat(lines)
        .filteredOn(line -> line.matches("\\S.*"))
        .containsExactly("dear", "cheap", "files", "The best split of 4 MiB", "Summary");
    assertThat(lines.get(1)).startsWith("  Too small: today it holds up to 100 entries");
    assertThat(run.out().replaceAll("\\s+", " "))
        .containsSubsequence(
            "1. Grow it to",
            "maximumSize(",
            "Built at shop.Prices.<init>(Prices.java:12)",
            "Confidence: medium",
            "! Keys of type shop.Sku",
            "100% ┤",
            "No size reaches 99.0%",
            "5 s after write today",
            "Cost of a miss: mean 2 ms",
            "Heap per entry: about 2 KiB",
            "shop.Page.show(Page.java:9) ~75.0%",
            "memory: 6",
            "# 512 heap + 2 cache growth + 140 other JVM memory + ",
            "-Xmx514m",
            "limit of 600 MiB is too little",
            "3 MiB read from disk");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void caveatsGoToStandardErrorWhenTheTextIsNotPrinted() throws IOException {
    assertThat(Invocation.of("analyze", shop(), "--csv", "-").err())
        .contains("warning: dear: Keys of type shop.Sku");
  }

  @Test
  void manyStreamsDoNotFloodTheTerminal() throws IOException {
    var app = new RecordedApp();
    for (int i = 1; i <= 100; i++) {
      app.cache("com.example.shop.some.long.package.name.Cache" + i, 5).get(loop(10, 20 * i));
    }
    Path trace = app.save(directory.resolve("many.hct"));
    List<String> lines = Invocation.of("analyze", trace).lines();
    assertThat(lines)
        .hasSizeLessThan(300)
        .allMatch(line -> line.length() <= 100)
        .anyMatch(line -> line.contains("And 76 more"))
        .anyMatch(line -> line.contains("Too few lookups to judge"));
    assertThat(lines.get(0)).endsWith("Cache100");
    assertThat(AnalysisJson.of("analyze", trace).get("streams")).hasSize(100);
  }

  @Test
  void textFromATraceStaysText() throws IOException {
    var app = new RecordedApp();
    String hostile = "x\033[2J\u202e%s";
    app.cache(hostile, 5)
        .with(Attributes.BUILT_AT, hostile)
        .with(Attributes.UNMODELLED, hostile)
        .with(Attributes.CALL_SITES, "1\t" + hostile)
        .get(loop(10, 100));
    Invocation run =
        Invocation.of(
            "analyze",
            app.save(directory.resolve("app.hct")),
            "--budget",
            "1MiB",
            "--require",
            "hit-rate>0");
    assertThat(run.out() + run.err())
        .contains("x\\u001b[2J\\u202e%s")
        .doesNotContain("\033", "\u202e");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, Long.MAX_VALUE - 1})
  void extremeBoundsAndOneKeyStillGetAReport(long size) throws IOException {
    var app = new RecordedApp();
    app.cache("users", size).with(Attributes.BYTES_PER_ENTRY, 100).get(7, 7, 7);
    Path trace = app.save(directory.resolve("app.hct"));
    assertThat(Invocation.of("analyze", trace, "--budget", "0").lines())
        .allMatch(line -> line.length() <= 100);
    assertThat(AnalysisJson.stream(trace).at("/idealSize/size").asInt()).isEqualTo(1);
  }

  @Test
  void theSchemaFitsRealOutputAndRefusesAnyOther() throws IOException {
    Path trace = shop();
    JsonNode report =
        AnalysisJson.of(
            "analyze",
            trace,
            trace,
            "--shared",
            "--budget",
            "4MiB",
            "--target",
            "0.8",
            "--require",
            "gap<0.01");
    assertThat(
            Stream.of(
                "/shared/0",
                "/spread/0",
                "/requirements/0",
                "/traces/0/budget",
                "/streams/0/expiryTable",
                "/streams/0/missCost"))
        .allMatch(path -> report.at(path).isObject());
    for (Consumer<ObjectNode> damage :
        List.<Consumer<ObjectNode>>of(
            stream -> stream.put("ceiling", 90),
            stream -> stream.put("unlisted", 1),
            stream -> stream.remove("verdict"))) {
      JsonNode copy = report.deepCopy();
      damage.accept((ObjectNode) copy.at("/streams/0"));
      assertThat(AnalysisJson.faults(copy)).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"web07.trace.xz", "gli.trace.gz"})
  void aPublicTraceGetsASizeFirstAndThenABetterPolicy(String name) throws IOException {
    JsonNode stream = AnalysisJson.stream(PublicTraces.file(name));
    assertThat(AnalysisJson.each(stream.get("advice"), "kind"))
        .containsExactly("provide", "change-policy");
    assertThat(stream.at("/confidence/level").asText()).isNotEqualTo("high");
  }
}
