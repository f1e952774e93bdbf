package dev.hitcurve.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(InBrowser.class)
class OtherPagesTest {
  @TempDir static Path directory;
  private static Path trace;
  private static Path longer;

  @BeforeAll
  static void record() throws IOException {
    trace =
        ShopTrace.write(directory.resolve("shop.hct"), List.of("users"), 3000, "/data/<i>table");
    longer =
        ShopTrace.write(directory.resolve("longer.hct"), List.of("users"), 4000, "/data/table");
  }

  @Test
  void simulateHasAChartAndATableForEachStream(Browser browser) throws IOException {
    Page page =
        Page.of(directory, "simulate", trace, "--policy", "lru,belady", "--size", "1,10,100");
    browser.open(page.file());
    assertThat(browser.texts(".panel:has(.chart) h3")).containsExactly("users", "files");
    assertThat(browser.texts(".panel:first-child tbody tr:last-child td"))
        .startsWith("belady", "100", page.percent("/streams/0/curves/1/points/2/hitRate"));
  }

  @Test
  void explainMarksEachHitAndShowsTheAnomaly(Browser browser) throws IOException {
    browser.open(
        Page.of(directory, "explain", "1 2 3 4 1 2 5 1 2 3 4 5", "--policy", "fifo").file(),
        360,
        "light");
    assertThat(browser.texts(".slot.hit")).containsExactly("5", "1", "2");
    assertThat(browser.texts(".slot.miss")).hasSize(9);
    assertThat(browser.text(".callout")).contains("misses 10 times with 4 slots");
  }

  @Test
  void infoListsStreamsAndFiles(Browser browser) throws IOException {
    browser.open(Page.of(directory, "info", trace).file());
    assertThat(browser.texts("h3")).contains("users", "files", "3 files");
    assertThat(browser.texts("pre")).contains("/data/<i>table");
  }

  @Test
  void storageHasEveryAnswerAndEveryRowOfTheJson(Browser browser) throws IOException {
    Page page = Page.of(directory, "storage", trace, "--stream", "files");
    browser.open(page.file());
    browser.showEverything();
    JsonNode storage = page.json().at("/streams/0/storage");
    for (JsonNode answer : storage.get("answers")) {
      assertThat(browser.text("main")).contains(answer.asText(""));
    }
    for (String sheet :
        List.of(
            "sizes",
            "devices",
            "files",
            "pageSizes",
            "tiers",
            "budgetSplits",
            "designs",
            "ramSplits")) {
      assertThat(browser.texts("[data-sheet=" + sheet + "] tbody tr"))
          .as(sheet)
          .isNotEmpty()
          .hasSize(storage.get(sheet).size());
    }
  }

  @Test
  void compareShowsEachVerdictAndRequirement(Browser browser) throws IOException {
    Page page = Page.of(directory, "compare", trace, longer, "--require", "users:hit-rate>=0.1");
    browser.open(page.file());
    assertThat(browser.texts("h3")).containsExactly("Requirements", "users", "files");
    assertThat(browser.text("main"))
        .contains(page.text("/changes/0/verdict"), page.text("/requirements/0/text"));
  }

  @Test
  void severalTracesShowTheirSpreadAndASharedCache(Browser browser) throws IOException {
    Page page =
        Page.of(
            directory,
            "analyze",
            trace,
            longer,
            "--shared",
            "--stream",
            "users",
            "--require",
            "users:hit-rate>=0.1");
    browser.open(page.file());
    assertThat(browser.texts(".verdict h2"))
        .containsExactly("users in shop.hct", "users in longer.hct");
    assertThat(browser.text("main"))
        .contains(
            page.text("/shared/0/verdict"),
            page.text("/requirements/0/text"),
            page.percent("/spread/0/ceiling/least")
                + " to "
                + page.percent("/spread/0/ceiling/most"));
  }

  @Test
  void breakEvenChartsItsIntervals(Browser browser) throws IOException {
    Page page =
        Page.of(directory, "break-even", "--preset", "2007-sata", "--page-size", "1KiB,4KiB,64KiB");
    browser.open(page.file());
    assertThat(browser.text("main")).contains(page.text("/answer"));
    assertThat(browser.texts(".chart")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a a a", "a b c d"})
  void theSmallestTracesAreDrawnToo(String keys, Browser browser) throws IOException {
    Path tiny = Files.writeString(directory.resolve("tiny.txt"), keys.replace(' ', '\n') + "\n");
    Page page = Page.of(directory, "analyze", tiny);
    browser.open(page.file());
    assertThat(browser.text(".verdict [data-stat=Ceiling] strong"))
        .endsWith(page.percent("/streams/0/steady/ceiling"));
  }

  @Test
  void fiftyStreamsStayUnderThreeMegabytes(Browser browser) throws IOException {
    List<String> names = IntStream.range(1, 50).mapToObj(number -> "cache" + number).toList();
    Page page =
        Page.of(
            directory,
            "analyze",
            ShopTrace.write(directory.resolve("fifty.hct"), names, 1000, "/data/table"));
    assertThat(Files.size(page.file())).isLessThan(3_000_000);
    browser.open(page.file());
    assertThat(browser.texts(".verdict [data-stat=Ceiling] strong"))
        .hasSize(50)
        .endsWith(page.percent("/streams/49/ceiling"));
  }
}
