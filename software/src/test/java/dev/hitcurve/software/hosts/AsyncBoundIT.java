package dev.hitcurve.software.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsyncBoundIT {
  private static final String COUNTED = "AsyncLookups.main";
  private static final String WEIGHTED = "AsyncLookups.weighted";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"3.2.2", "2.9.3"})
  void aBoundOnEntriesIsNoWeight(String version) throws IOException {
    Run before = launch(version).agent("overflow=block,files=none").run(AsyncLookups.class, 300);
    var first = new Consultation(directory, before, List.of(COUNTED, WEIGHTED));

    assertThat(first.line(COUNTED)).startsWith("maximumSize(");
    assertThat(first.line(WEIGHTED)).startsWith("maximumWeight(");
    Run after = launch(version).run(AsyncLookups.class, first.line(COUNTED).replaceAll("\\D", ""));
    first.assertCameTrue(after.succeeded(), List.of(COUNTED));
  }

  private Launch launch(String version) {
    return Software.with(Launch.in(directory), "com.github.ben-manes.caffeine:caffeine:" + version);
  }
}
