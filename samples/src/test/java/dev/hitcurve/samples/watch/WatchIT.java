package dev.hitcurve.samples.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchIT {
  @TempDir Path directory;

  @Test
  void attachesServesAndLeavesTheJvmAsItWas() throws IOException {
    try (Run application = Launch.in(directory).start(Storefront.class, 1).awaitOutput("round 0");
        Served watch = Served.watching(directory, "--pid", application.pid())) {
      application.send("");
      watch.awaitLookups(Storefront.lookupsInRound(1));
      watch.run().awaitOutput(" size=500 lookups_per_s=");

      assertThat(watch.send("GET", "/-/healthy").statusCode()).isEqualTo(404);
      assertThat(watch.send("GET", "/metrics/more").statusCode()).isEqualTo(404);
      assertThat(watch.send("POST", "/metrics").statusCode()).isEqualTo(405);
      Launch.in(directory).command("kill", "-TERM", watch.run().pid()).succeeded();
      assertThat(watch.run().succeeded().err())
          .contains("detached from process " + application.pid());
      assertThat(application.traceFiles().get(0).getParent()).doesNotExist();

      // Only a JVM that is no longer recorded can be attached to again.
      try (Run again = Hitcurve.start(directory, "watch", "--pid", application.pid())) {
        again.awaitOutput("hitcurve: ");
        application.send("");
        again.awaitOutput("cache=");
        application.succeeded();
        assertThat(again.succeeded().err()).contains("the recording has ended in process");
      }
    }
  }

  @Test
  void aFinishedTraceIsServedEvenAfterItWasDeleted() throws IOException {
    Launch.in(directory)
        .agent("out=app.hct,overflow=block,caches=*countries")
        .run(Storefront.class, 1)
        .succeeded();
    try (Served watch = Served.watching(directory, "app.hct")) {
      watch.run().awaitOutput("the recording has ended");
      Files.delete(directory.resolve("app.hct"));

      assertThat(watch.get("/")).startsWith("<!doctype html>").contains("Storefront.countries");
      assertThat(watch.get("/metrics"))
          .contains(
              "hitcurve_lookups_total{cache=\"Storefront.countries\"} 10000.0",
              "hitcurve_misses_total{cache=\"Storefront.countries\"} 37.0");
    }
  }
}
