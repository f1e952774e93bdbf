package dev.hitcurve.samples.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Prometheus scrapes three JVMs, and answers the queries and the rule of the manual. */
class PrometheusIT {
  private static final List<Integer> INSTANCES = List.of(1, 2, 3);

  @TempDir Path directory;
  private final List<AutoCloseable> started = new ArrayList<>();

  @AfterEach
  void stopAll() throws Exception {
    for (AutoCloseable process : started) {
      process.close();
    }
  }

  @Test
  void theManualsQueriesAndAlertAreRightForAFleet() throws IOException {
    Prerequisites.requireCommand("prometheus");
    Prerequisites.requireCommand("promtool");
    List<Run> applications = new ArrayList<>();
    List<Served> watches = new ArrayList<>();
    for (int instance : INSTANCES) {
      Path folder = Files.createDirectory(directory.resolve("pod" + instance));
      applications.add(
          keep(
              Launch.in(directory)
                  .agent("out=" + folder.resolve("app.hct") + ",roll=2s,overflow=block")
                  .start(Storefront.class, instance)));
      watches.add(keep(Served.watching(directory, folder)));
    }
    INSTANCES.forEach(i -> watches.get(i - 1).awaitLookups(Storefront.lookupsInRound(i)));
    Served prometheus = startPrometheus(watches);
    awaitFleet(prometheus, 1);
    for (Run application : applications) {
      application.send("");
    }
    awaitFleet(prometheus, 2);
    // Prometheus extrapolates a rate by up to one scrape, which must be a small part of it.
    prometheus
        .run()
        .until(
            "more scrapes",
            () -> query(prometheus, "min(count_over_time(up[10m])) > 60").size() == 1);

    String metrics = watches.get(0).get("/metrics");
    Files.writeString(directory.resolve("metrics.txt"), metrics);
    Launch.in(directory).command("sh", "-c", "promtool check metrics < metrics.txt").succeeded();
    assertThat(metrics).doesNotContain(directory.toString());
    List<String> queries = blocksOfManual("promql");
    assertThat(queries).hasSize(4);
    for (String name : Storefront.KEYS.keySet()) {
      String cache = "Storefront." + name;
      assertThat(query(prometheus, queries.get(0)).get(cache))
          .isCloseTo(1 - missRate(name, 1), within(0.01));
      for (String factor : List.of("0.25", "0.5", "1", "2", "4", "8")) {
        assertThat(query(prometheus, queries.get(1)).get(cache + factor))
            .as(name + factor)
            .isCloseTo(1 - missRate(name, Double.parseDouble(factor)), within(0.01));
      }
    }
    double spared = 1 - missRate("products", 2) / missRate("products", 1);
    assertThat(query(prometheus, queries.get(2)).get("Storefront.products"))
        .isCloseTo(spared, within(0.01));
    // The busiest instance has 1,500 and 62 keys, and the advice adds a quarter.
    assertThat(query(prometheus, queries.get(3)))
        .containsEntry("Storefront.products", 3.8)
        .containsEntry("Storefront.countries", 0.156);
    assertThat(query(prometheus, "ALERTS{alertname='CacheTooSmall'}"))
        .containsOnlyKeys("Storefront.products");
  }

  private Served startPrometheus(List<Served> watches) throws IOException {
    Files.writeString(
        directory.resolve("rules.yml"),
        blocksOfManual("yaml").stream()
            .filter(block -> block.startsWith("groups:"))
            .findFirst()
            .orElseThrow());
    Files.writeString(
        directory.resolve("prometheus.yml"),
        """
        global: { scrape_interval: 100ms, evaluation_interval: 100ms }
        rule_files: [rules.yml]
        scrape_configs: [{ job_name: shop, static_configs: [{ targets: %s }] }]
        """
            .formatted(
                watches.stream()
                    .map(watch -> "'" + watch.address().getAuthority() + "'")
                    .toList()));
    Run run =
        keep(
            Launch.in(directory)
                .command(
                    "prometheus",
                    "--config.file=prometheus.yml",
                    "--storage.tsdb.path=data",
                    "--web.listen-address=127.0.0.1:0"));
    return Served.by(run.awaitOutput("ready to receive web requests"), "Listening on\" address=");
  }

  private static void awaitFleet(Served prometheus, int rounds) {
    double lookups =
        rounds
            * Storefront.KEYS.size()
            * INSTANCES.stream().mapToInt(Storefront::lookupsInRound).sum();
    prometheus
        .run()
        .until(
            lookups + " lookups",
            () -> query(prometheus, "sum(hitcurve_lookups_total)").containsValue(lookups));
  }

  /** By the labels of cache and factor. */
  private static Map<String, Double> query(Served prometheus, String expression) {
    try {
      JsonNode answer =
          new ObjectMapper()
              .readTree(
                  prometheus.get(
                      "/api/v1/query?query="
                          + URLEncoder.encode(expression, StandardCharsets.UTF_8)));
      assertThat(answer.path("status").asText()).as("%s", answer).isEqualTo("success");
      return answer
          .at("/data/result")
          .valueStream()
          .collect(
              Collectors.toMap(
                  series ->
                      series.at("/metric/cache").asText() + series.at("/metric/factor").asText(),
                  series -> Double.valueOf(series.at("/value/1").asText())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of the whole fleet in its second round, run again at a multiple of the size. */
  private static double missRate(String cache, double factor) {
    double misses = 0;
    for (int instance : INSTANCES) {
      Set<Integer> held = new LinkedHashSet<>();
      for (int round = 0; round < 2; round++) {
        for (int key : Storefront.keys(cache, instance, round).toArray()) {
          misses += held.remove(key) ? 0 : round;
          held.add(key);
          if (held.size() > factor * Storefront.SIZE) {
            held.remove(held.iterator().next());
          }
        }
      }
    }
    return misses / INSTANCES.stream().mapToInt(Storefront::lookupsInRound).sum();
  }

  private static List<String> blocksOfManual(String language) throws IOException {
    String manual = Files.readString(Prerequisites.inProject("docs/watch.md"));
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(manual)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private <T extends AutoCloseable> T keep(T process) {
    started.add(process);
    return process;
  }
}
