package dev.hitcurve.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoLookupsTest {
  @TempDir Path directory;

  private Invocation analyze(RecordedApp app) throws IOException {
    return Invocation.of("analyze", app.save(directory.resolve("app.hct")));
  }

  @Test
  void anEmptyRecordingComesWithItsLikelyReason() throws IOException {
    analyze(new RecordedApp()).assertFailed(1, "no cache library that the agent knows", "probe=");
    analyze(new RecordedApp().with(Attributes.ATTACHED, true)).assertFailed(1, "idle");
    analyze(new RecordedApp().with(Attributes.SELECTED_CACHES, "Pric*"))
        .assertFailed(1, "caches=Pric*");
    analyze(new RecordedApp().with(Attributes.UNRECORDED_PREFIX + "Grid", "a.B#get'"))
        .assertFailed(1, "Grid is in use", "'probe=a.B#get'\\'''");
  }

  @Test
  void aCacheWithoutLookupsIsNotCalledUseless() throws IOException {
    var app = new RecordedApp();
    app.cache("written", 10).put(1);
    app.read(Map.of(Attributes.PATH, "/data"), 1, 2, 1);

    assertThat(analyze(app).out().replaceAll("\\s+", " "))
        .contains("No lookups were seen in written: the recording may have ended")
        .doesNotContain("of no use");
  }
}
