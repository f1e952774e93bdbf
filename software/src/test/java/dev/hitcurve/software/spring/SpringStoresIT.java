package dev.hitcurve.software.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.software.harness.Software;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpringStoresIT {
  private static final String MAP_OF_FUTURES = "map \"futures\"";

  private static final String ADVISED =
      """
      import com.github.benmanes.caffeine.cache.Caffeine;
      import java.time.Duration;
      import org.springframework.cache.caffeine.CaffeineCacheManager;
      import org.springframework.data.redis.cache.*;

      public class Advised extends dev.hitcurve.software.spring.Setup {
        public org.springframework.cache.CacheManager inHeap() {
          %s
          %s
          return manager;
        }

        public void configure(
            RedisCacheManager.RedisCacheManagerBuilder builder,
            RedisCacheConfiguration configuration) {
          builder
          %s
          %s;
        }

        public java.util.Map<Object, Object> local() {
          return %s.build().asMap();
        }
      }""";

  @TempDir Path directory;

  private final Map<String, JsonNode> streams = new HashMap<>();

  @ParameterizedTest
  @CsvSource({"7.1.0, 4.2.0, 7.9.0.RELEASE", "6.2.6, 3.4.5, 6.4.2.RELEASE"})
  void countsAsTheStoresDoAndAdvisesWhatCanBeSet(String spring, String data, String lettuce)
      throws IOException {
    Prerequisites.requireCommand("redis-server");
    List<Path> classPath = new ArrayList<>(List.of(Software.APPLICATIONS, directory));
    classPath.addAll(
        Software.jars(
            "org.springframework:spring-context-support:" + spring,
            "org.springframework.data:spring-data-redis:" + data,
            "io.lettuce:lettuce-core:" + lettuce,
            "com.github.ben-manes.caffeine:caffeine:3.1.8"));
    int port = freePort();
    try (Run redis =
        Launch.in(directory)
            .command("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "")) {
      redis.awaitOutput("Ready to accept");
      Run before =
          Launch.in(directory)
              .classPath(classPath.toArray())
              .agent("overflow=block,files=none,caches=redis*,caches=map*,caches=unknown")
              .run(SpringStores.class, port, Setup.class.getName());
      assertCounts(before);
      analyze(before.traceFiles().get(0));
      compileAdvice(classPath);
      assertComesTrue(
          Launch.in(directory)
              .classPath(classPath.toArray())
              .run(SpringStores.class, port, "Advised")
              .succeeded());
    }
  }

  private static void assertCounts(Run run) {
    Trace trace = run.trace();
    long hits = 0;
    for (String name : SpringStores.IN_REDIS) {
      assertThat(trace.stream(name).hits()).as(name).isEqualTo(run.printed(name + ".hits"));
      assertThat(trace.stream(name).misses()).as(name).isEqualTo(run.printed(name + ".misses"));
      hits += trace.stream(name).hits();
    }
    assertThat(hits).isEqualTo(run.printed("server.hits"));
    assertThat(trace.stream("redis-text").keys().stream().distinct()).hasSize(50);

    long misses = run.printed("unknown.runs");
    assertThat(trace.stream("unknown").misses()).isEqualTo(misses);
    assertThat(trace.stream("unknown").hits()).isEqualTo(SpringStores.REMOTE - misses);
    misses = run.printed("mapFutures.runs");
    assertThat(trace.stream(MAP_OF_FUTURES).misses()).isEqualTo(misses);
    assertThat(trace.stream(MAP_OF_FUTURES).hits()).isEqualTo(SpringStores.IN_HEAP - misses);
  }

  private void analyze(Path trace) throws IOException {
    Hitcurve.json(Hitcurve.start(directory, "analyze", trace, "--policy", "lru", "--json", "-"))
        .get("streams")
        .forEach(stream -> streams.put(stream.get("name").asText(), stream));
    streams.forEach(
        (name, stream) ->
            assertThat(stream.get("confidence").get("difference").asDouble())
                .as("how far the replay of %s is off", name)
                .isCloseTo(0, within(0.02)));
    assertThat(kinds("redis-future")).containsExactly("set-expiry", "add-local-cache");
    assertThat(kinds("redis-expiring")).containsExactly("extend-expiry", "add-local-cache");
    assertThat(kinds("unknown")).containsExactly("add-local-cache");
    assertThat(advice("map", "bound").get("action").asText()).startsWith("Switch to Caffeine");
  }

  private void compileAdvice(List<Path> classPath) throws IOException {
    List<String> second = paste(MAP_OF_FUTURES, "bound").lines().toList();
    String source =
        ADVISED.formatted(
            paste("map", "bound"),
            second.get(second.size() - 1),
            paste("redis-expiring", "extend-expiry"),
            paste("redis-future", "set-expiry"),
            paste("redis-text", "add-local-cache"));
    Path file = Files.writeString(directory.resolve("Advised.java"), source);
    String jars =
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", jars, file.toString()))
        .as(source)
        .isZero();
  }

  private void assertComesTrue(Run run) {
    assertThat(run.printed("map.limit")).isEqualTo(advice("map", "bound").get("size").asLong());
    assertHits("map", "bound", run.printed("map.runs"), SpringStores.IN_HEAP);
    assertHits(MAP_OF_FUTURES, "bound", run.printed("mapFutures.runs"), SpringStores.IN_HEAP);
    assertHits(
        "redis-expiring",
        "extend-expiry",
        run.printed("redis-expiring.runs"),
        SpringStores.EXPIRING);
    assertHits("redis-future", "set-expiry", run.printed("redis-future.runs"), SpringStores.REMOTE);
    long roundTrips = run.printed("redis-text.hits") + run.printed("redis-text.misses");
    assertHits("redis-text", "add-local-cache", roundTrips, SpringStores.REMOTE);
  }

  private void assertHits(String stream, String kind, long misses, int lookups) {
    assertThat(1 - (double) misses / lookups)
        .as("%s after %s", stream, kind)
        .isCloseTo(advice(stream, kind).get("hitRate").asDouble(), within(0.02));
  }

  private List<String> kinds(String stream) {
    return streams.get(stream).get("advice").findValuesAsText("kind");
  }

  private JsonNode advice(String stream, String kind) {
    assertThat(kinds(stream)).as(stream).contains(kind);
    return streams.get(stream).get("advice").get(kinds(stream).indexOf(kind));
  }

  private String paste(String stream, String kind) {
    return advice(stream, kind).get("paste").asText();
  }

  private static int freePort() throws IOException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
