package dev.hitcurve.software.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.software.harness.Software;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EnginesIT {
  private static final String DERBY = "Derby.orders";

  /** Each stream's name, and the line that sets its size, in the form that the advice must have. */
  private static final List<String> TOO_SMALL =
      List.of(
          "H2.stock ;CACHE_SIZE=2048",
          DERBY + " derby.storage.pageCacheSize=100",
          "Lucene.LRUQueryCache new LRUQueryCache(20, 10_000_000) // for IndexSearcher.setQueryCache",
          "Lucene.LRUQueryCache#2 new LRUQueryCache(1_000, 40_000) // for IndexSearcher.setQueryCache",
          "Maps.commons new LRUMap(200)",
          "Maps.spring new ConcurrentLruCache<>(200, generator)",
          "Maps.jackson new LRUMap<>(16, 200)",
          "plain entryCapacity(200)",
          "loading entryCapacity(200)",
          "wired entryCapacity(200)",
          "wired-loading entryCapacity(200)");

  private static final Set<Versions> CREATED = new HashSet<>();

  @TempDir static Path directory;

  enum Versions {
    NEWEST(
        Jdk.JDK_25,
        "4",
        "com.h2database:h2:2.5.252 org.apache.derby:derby:10.17.1.0 org.apache.lucene:lucene-core:10.6.0"
            + " org.cache2k:cache2k-core:2.6.1.Final org.apache.commons:commons-collections4:4.6.0"
            + " org.springframework:spring-core:7.1.0 com.fasterxml.jackson.core:jackson-databind:2.23.0"),
    OLDER(
        Jdk.JDK_17,
        "",
        "com.h2database:h2:2.1.214 org.apache.derby:derby:10.14.2.0 org.apache.lucene:lucene-core:9.12.3"
            + " org.cache2k:cache2k-core:2.0.0.Final commons-collections:commons-collections:3.2.2"
            + " org.springframework:spring-core:5.3.39 com.fasterxml.jackson.core:jackson-databind:2.17.2");

    private final Jdk jdk;
    private final String collections;
    private final String software;

    Versions(Jdk jdk, String collections, String software) {
      this.jdk = jdk;
      this.collections = collections;
      this.software = software;
    }
  }

  @ParameterizedTest
  @EnumSource
  void countsAsTheSoftwareDoesAndTheAdviceComesTrue(Versions versions) throws IOException {
    Run recorded = launch(versions).agent("exclude=**").run(EngineApp.class, TOO_SMALL.toArray());
    Trace trace = recorded.trace();
    JsonNode report = analyze(recorded.traceFiles().get(0));
    assertThat(trace.warnings()).isEmpty();
    List<String> advised = new ArrayList<>();
    for (String setting : TOO_SMALL) {
      String name = setting.split(" ", 2)[0];
      assertCounts(
          trace, name, recorded.printed(name + ".hits"), recorded.printed(name + ".misses"));
      JsonNode stream = stream(report, name);
      assertThat(stream.get("horizon").asText()).isEqualTo("recording");
      assertThat(stream.get("predictedHitRate").asDouble())
          .as(name)
          .isCloseTo(
              stream.get("observedHitRate").asDouble(),
              within(name.startsWith("H2") ? 0.04 : 0.02));
      advised.add(name + " " + growth(stream).get("paste").asText());
    }
    assertThat(advised)
        .map(EnginesIT::form)
        .isEqualTo(TOO_SMALL.stream().map(EnginesIT::form).toList());
    assertThat(trace.stream("Lucene.LRUQueryCache").attributes())
        .containsEntry("maximumSize", "" + 20 * Filters.SEGMENTS)
        .doesNotContainKey("hashCodeKeyTypes");
    // Its policy leaves many misses unfilled, which its user cannot change.
    assertThat(stream(report, "Lucene.LRUQueryCache").get("advice")).hasSize(1);
    assertThat(Long.parseLong(trace.stream(DERBY).attributes().get("bytesPerEntry")))
        .isBetween(4096L, 8192L);

    Run followed = launch(versions).run(EngineApp.class, advised.toArray()).succeeded();
    assertSoftly(
        softly -> {
          for (String setting : advised) {
            String name = setting.split(" ", 2)[0];
            JsonNode advice = growth(stream(report, name));
            double promised = advice.get("hitRate").asDouble();
            softly.assertThat(promised).as(setting).isGreaterThan(hitRate(recorded, name) + 0.01);
            softly
                .assertThat(hitRate(followed, name))
                .as(setting)
                .isBetween(
                    Math.min(promised - 0.02, advice.get("hitRateLow").asDouble()),
                    Math.max(promised + 0.02, advice.get("hitRateHigh").asDouble()));
          }
        });
  }

  @Test
  void anAttachFindsThemAllWithTheirSettings() throws IOException {
    Run run =
        launch(Versions.OLDER)
            .jvm("-Djdk.attach.allowAttachSelf=true", "-Dattach=" + Launch.AGENT_JAR)
            .run(EngineApp.class, TOO_SMALL.toArray())
            .succeeded();
    Trace trace = Trace.read(folder(Versions.OLDER).resolve("late.hct"));

    assertThat(trace.warnings()).isEmpty();
    for (String name : List.of("H2.stock", DERBY, "Lucene.LRUQueryCache", "loading", "wired")) {
      assertCounts(trace, name, since(run, name + ".hits"), since(run, name + ".misses"));
    }
    assertThat(trace.stream("H2.stock").attributes()).containsEntry("maximumWeight", "2097152");
    assertThat(trace.stream(DERBY).attributes()).containsEntry("maximumSize", "100");
    assertThat(trace.streamNames())
        .filteredOn(name -> "200".equals(trace.stream(name).attributes().get("maximumSize")))
        .hasSize(7);
  }

  /** The reads that miss both caches are those of a second recording, made at the budget's size. */
  @Test
  void aBudgetCountsEachSavedReadOnce() throws IOException {
    Path first = recordDerby(100);
    JsonNode report =
        analyze(
            first, "--budget", "5MiB", "--miss-cost", "files=10us", "--miss-cost", DERBY + "=20us");
    JsonNode engine = share(report, DERBY);
    JsonNode files = share(report, "files");
    assertThat(stream(report, "files").toString()).contains("only the misses of " + DERBY);
    assertThat(engine.get("size").asLong()).isGreaterThan(300);
    assertThat(engine.get("bytes").asLong() + files.get("bytes").asLong())
        .isLessThanOrEqualTo(5 << 20);

    double missed = misses(recordDerby(engine.get("size").asLong()), files.get("size").asLong());
    assertThat(files.get("missNanos").asDouble() / 10_000).isCloseTo(missed, within(0.15 * missed));
    assertThat(misses(first, files.get("size").asLong())).isGreaterThan(1.5 * missed);
  }

  private static Path recordDerby(long pages) throws IOException {
    return launch(Versions.OLDER)
        .agent("")
        .run(EngineApp.class, DERBY + " derby.storage.pageCacheSize=" + pages)
        .succeeded()
        .traceFiles()
        .get(0);
  }

  private static double misses(Path trace, long pages) throws IOException {
    Run run =
        Hitcurve.start(
            directory,
            "simulate",
            trace,
            "--stream",
            "files",
            "--policy",
            "linux",
            "--size",
            Math.max(1, pages),
            "--json",
            "-");
    JsonNode files = stream(Hitcurve.json(run.succeeded()), "files");
    return files.get("references").asDouble()
        * (1 - files.at("/curves/0/points/0/hitRate").asDouble());
  }

  /** A database looks up some pages before its counts begin. */
  private static void assertCounts(Trace trace, String name, long hits, long misses) {
    List<Trace.Entry> lookups = trace.stream(name).events(Op.GET);
    long early = lookups.size() - hits - misses;
    assertThat(early)
        .as("other lookups of %s", name)
        .isBetween(0L, name.matches("H2.*|Derby.*") ? 400L : 0);
    assertThat(lookups.stream().skip(early).filter(each -> each.outcome() == Outcome.HIT).count())
        .as("hits of %s", name)
        .isPositive()
        .isEqualTo(hits);
  }

  /** The difference between the two times that a count was printed. */
  private static long since(Run run, String count) {
    String latest =
        run.out()
            .substring(run.out().lastIndexOf("\n" + count.replaceAll("misses$", "hits") + "="));
    return Long.parseLong(
            latest.split(java.util.regex.Pattern.quote(count) + "=", 2)[1].split("\\s", 2)[0])
        - run.printed(count);
  }

  private static String form(String setting) {
    return setting.replaceAll("(?<=[=( ])\\d[\\d_]*", "N");
  }

  private static double hitRate(Run run, String name) {
    double hits = (double) run.printed(name + ".hits");
    return hits / (hits + (double) run.printed(name + ".misses"));
  }

  private static JsonNode analyze(Path trace, Object... options) throws IOException {
    List<Object> arguments =
        new ArrayList<>(List.of("analyze", trace, "--json", "-", "--policy", "lru"));
    arguments.addAll(List.of(options));
    return Hitcurve.json(Hitcurve.start(directory, arguments.toArray()).succeeded());
  }

  private static JsonNode stream(JsonNode report, String name) {
    return having(report.get("streams"), "name", name);
  }

  private static JsonNode growth(JsonNode stream) {
    return having(stream.get("advice"), "kind", "grow");
  }

  private static JsonNode share(JsonNode report, String name) {
    return having(report.at("/traces/0/budget/shares"), "stream", name);
  }

  private static JsonNode having(JsonNode array, String field, String value) {
    return array
        .valueStream()
        .filter(each -> each.get(field).asText().equals(value))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + value + " in " + array));
  }

  private static Path folder(Versions versions) throws IOException {
    return Files.createDirectories(directory.resolve(versions.name()));
  }

  private static Launch launch(Versions versions) throws IOException {
    if (CREATED.add(versions)) {
      launch(versions).run(EngineApp.class).succeeded();
    }
    return Software.with(Launch.on(versions.jdk, folder(versions)), versions.software.split(" "))
        // In a large young generation H2 would get back nearly every page that it evicts.
        .jvm("-Xmn6m", "-Dcollections=" + versions.collections);
  }
}
