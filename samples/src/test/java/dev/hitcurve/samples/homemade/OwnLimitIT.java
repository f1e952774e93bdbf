package dev.hitcurve.samples.homemade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maps whose code evicts by itself, beside those that it only invalidates. */
class OwnLimitIT {
  private static final int LIMIT = 300;
  private static final int REQUESTS = 30_000;
  private static final List<String> FIELDS =
      List.of("queued", "flushed", "refusing", "updated", "failing");

  @Test
  void evictionsGiveALimitAndAreNoInvalidations(@TempDir Path directory) throws IOException {
    String probes =
        FIELDS.stream()
            .map(field -> ",probe=" + App.class.getName() + "#" + field)
            .collect(Collectors.joining());
    Run run =
        Launch.in(directory)
            .agent("out=app.hct,overflow=block" + probes)
            .run(App.class)
            .succeeded();
    Map<String, JsonNode> streams = new HashMap<>();
    Hitcurve.json(Hitcurve.start(directory, "analyze", "app.hct", "--json", "-"))
        .get("streams")
        .forEach(
            stream -> streams.put(stream.get("name").asText().replaceAll(".*\\.", ""), stream));

    for (String field : List.of("queued", "flushed", "refusing")) {
      assertThat(
              Long.parseLong(
                  run.trace().stream("OwnLimitIT.App." + field).attributes().get("maximumSize")))
          .as(field)
          .isCloseTo(LIMIT, within(1L));
      assertThat(streams.get(field).get("ceiling").asDouble())
          .as(field)
          .isCloseTo(1 - (double) run.printed("keys") / REQUESTS, within(0.01));
    }
    assertThat(streams.get("queued").at("/advice/0/kind").asText()).isEqualTo("grow");
    for (String field : List.of("updated", "failing")) {
      assertThat(run.trace().stream("OwnLimitIT.App." + field).attributes())
          .as(field)
          .doesNotContainKey("maximumSize");
      assertThat(streams.get(field).get("predictedHitRate"))
          .as(field)
          .isEqualTo(streams.get(field).get("observedHitRate"));
    }
  }

  static final class App {
    private final Map<Integer, Integer> queued = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> flushed = new HashMap<>();
    private final Map<Integer, Integer> refusing = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> updated = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> failing = new ConcurrentHashMap<>();
    private final Queue<Integer> order = new ArrayDeque<>();
    private final Random random = new Random(1);

    public static void main(String[] args) {
      var app = new App();
      Set<Integer> keys = new HashSet<>();
      for (int i = 0; i < REQUESTS; i++) {
        int key = (int) (3_000 * Math.pow(app.random.nextDouble(), 3));
        keys.add(key);
        app.evict(key);
        app.invalidate(key);
      }
      System.out.println("keys=" + keys.size());
    }

    private void evict(int key) {
      queued.computeIfAbsent(key, absent -> order.add(absent) ? absent : 0);
      if (order.size() > LIMIT) {
        queued.remove(order.remove());
      }
      if (flushed.get(key) == null) {
        if (flushed.size() >= LIMIT) {
          flushed.clear();
        }
        flushed.put(key, key);
      }
      if (refusing.putIfAbsent(key, key) == null && refusing.size() > LIMIT) {
        refusing.remove(key);
      }
    }

    private void invalidate(int key) {
      updated.computeIfAbsent(key, absent -> absent);
      if (random.nextInt(5) == 0) {
        updated.remove(random.nextInt(3_000));
      }
      if (failing.putIfAbsent(key, key) == null && random.nextInt(10) == 0) {
        failing.remove(key);
      }
    }
  }
}
