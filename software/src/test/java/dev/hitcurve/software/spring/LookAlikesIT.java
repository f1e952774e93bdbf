package dev.hitcurve.software.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookAlikesIT {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"7.1.0, 4.0.2", "6.2.6, 2.41"})
  void raiseNoAlarm(String spring, String jersey) throws IOException {
    // Without verification the class runs, and is refused only when an agent has it looked at anew.
    Launch launch =
        Software.with(
            Launch.in(directory).jvm("-Xverify:none"),
            "org.springframework:spring-context:" + spring,
            "org.reactivestreams:reactive-streams:1.0.4",
            "org.glassfish.jersey.core:jersey-common:" + jersey);
    try (Run application = launch.start(LookAlikes.class).awaitOutput("ready");
        Run attach = Hitcurve.start(directory, "attach", application.pid(), "--out", "a.hct")) {
      attach.awaitOutput("ecording");
      application.awaitOutput("recording to").send("");
      application.awaitOutput("looked").succeeded();

      assertThat(application.err().lines().filter(line -> line.startsWith("hitcurve:"))).hasSize(1);
      Trace trace = Trace.read(directory.resolve("a.hct"));
      assertThat(trace.warnings()).isEmpty();
      assertThat(trace.stream("real").misses()).isPositive();
    }
  }
}
