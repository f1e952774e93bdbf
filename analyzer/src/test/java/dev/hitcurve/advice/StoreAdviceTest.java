package dev.hitcurve.advice;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Caches whose size cannot be set, or is not known. */
class StoreAdviceTest {
  @TempDir Path directory;

  private JsonNode analyze(Map<String, String> attributes) throws IOException {
    var app = new RecordedApp();
    RecordedApp.Lru cache = app.cache("users", RecordedApp.UNBOUNDED);
    for (var attribute : attributes.entrySet()) {
      cache.with(attribute.getKey(), attribute.getValue());
    }
    cache.get(skewed(500, 4_000, 1));
    return AnalysisJson.stream(app.save(directory.resolve("app.hct")), "--policy", "lru");
  }

  @Test
  void aTierThatWasNotMeasuredGetsNoSize() throws IOException {
    JsonNode stream = analyze(Map.of(Attributes.LIBRARY, "ehcache", Attributes.TIER, "shared"));

    assertThat(stream.get("advice")).isEmpty();
    assertThat(stream.get("verdict").asText())
        .startsWith("No size is advised")
        .doesNotContain("ideal");
  }

  @Test
  void anUnknownStoreGetsACacheInFrontOnlyIfItIsSlow() throws IOException {
    JsonNode quick = analyze(unknownStore("400"));
    JsonNode slow = analyze(unknownStore("400000"));

    assertThat(quick.get("advice")).isEmpty();
    assertThat(quick.get("verdict").asText()).contains("com.acme.Store");
    assertThat(each(slow.get("advice"), "kind")).containsExactly("add-local-cache");
    assertThat(slow.at("/advice/0/nanosSaved").asLong())
        .isEqualTo(400_000 * Math.round(4_000 * slow.at("/advice/0/hitRate").asDouble()));
  }

  private static Map<String, String> unknownStore(String nanos) {
    return Map.of(
        Attributes.LIBRARY,
        "spring",
        Attributes.STORE,
        "com.acme.Store",
        Attributes.LOOKUP_NANOS,
        nanos);
  }
}
