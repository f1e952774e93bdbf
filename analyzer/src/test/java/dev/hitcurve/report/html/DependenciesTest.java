package dev.hitcurve.report.html;

import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(InBrowser.class)
class DependenciesTest {
  private static final String JAR = "<b>tiny.jar";

  @TempDir Path directory;

  @Test
  void onlySmallCheapCachesAreFoldedAndOnlyAFrameworksKeepsItsLine(Browser browser)
      throws IOException {
    var app = new RecordedApp();
    long[] keys = skewed(300, 3000, 1);
    cache(app, "minor").get(keys);
    cache(app, "dear").missCost(Duration.ofMillis(5)).get(keys);
    cache(app, "heavy").with(Attributes.BYTES_PER_ENTRY, 1 << 20).get(keys);
    cache(app, "managed").with(Attributes.NAMED_BY, "spring").get(keys);
    Path trace = app.save(directory.resolve("app.hct"));

    Page page = Page.of(directory, "analyze", trace);
    browser.open(page.file());

    assertThat(AnalysisJson.faults(page.json())).isEmpty();
    assertThat(browser.texts(".verdict h2")).containsExactlyInAnyOrder("dear", "heavy", "managed");
    assertThat(browser.text(".folded")).contains("1 small cache", JAR);
    assertThat(browser.text("main"))
        .contains("belongs to the dependency " + JAR)
        .doesNotContain("minor");
    assertThat(page.json().get("streams")).hasSize(4);
    for (JsonNode stream : page.json().get("streams")) {
      assertThat(stream.get("advice").findValues("paste").stream().anyMatch(JsonNode::isTextual))
          .as(stream.get("name").asText())
          .isEqualTo(stream.get("name").asText().equals("managed"));
    }
  }

  private static RecordedApp.Lru cache(RecordedApp app, String name) throws IOException {
    return app.cache(name, 20).with(Attributes.DEPENDENCY, JAR).missCost(Duration.ofNanos(1000));
  }
}
