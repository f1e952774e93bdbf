package dev.hitcurve.samples.library;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hitcurve.api.AnalysisSettings;
import dev.hitcurve.api.CacheAnalysis;
import dev.hitcurve.api.ConfidenceLevel;
import dev.hitcurve.api.LoadedTrace;
import dev.hitcurve.api.ReadSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fails when the configured size no longer suits the traffic. */
class ProductCacheTest {
  private static final long CONFIGURED_SIZE = 600;

  @Test
  void theCacheIsLargeEnoughAndNoLarger(@TempDir Path directory) throws IOException {
    ReadSettings reading = ReadSettings.DEFAULT.keyColumn("product");
    CacheAnalysis products;
    try (LoadedTrace trace = LoadedTrace.open(requestLog(directory), reading)) {
      products =
          trace.analyze(AnalysisSettings.DEFAULT.target(0.9).size(CONFIGURED_SIZE)).stream(
              "requests.csv");
    }

    assertTrue(products.steadyAt(CONFIGURED_SIZE).low() >= 0.85, products.verdict());
    assertTrue(
        CONFIGURED_SIZE <= 2 * products.idealSize().orElseThrow().size(), products.verdict());
    assertTrue(products.confidence() != ConfidenceLevel.LOW, products.caveats().toString());
  }

  /**
   * Stands in for your own log, or for a recording by the agent. A few products get most requests.
   */
  private static Path requestLog(Path directory) throws IOException {
    var random = new Random(1);
    var log = new StringBuilder("customer,product\n");
    for (int i = 0; i < 50_000; i++) {
      log.append(random.nextInt(10_000))
          .append(",p")
          .append((int) Math.pow(1000, random.nextDouble()))
          .append('\n');
    }
    return Files.writeString(directory.resolve("requests.csv"), log);
  }
}
