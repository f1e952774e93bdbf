package dev.hitcurve.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.report.form.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@ExtendWith(InBrowser.class)
class AnalysisPageTest {
  private static final String SLIDER = "#stream-0 input[type=range]";

  @TempDir static Path directory;
  private static Path trace;
  private static Page page;

  @BeforeAll
  static void analyze() throws IOException {
    trace = ShopTrace.write(directory.resolve("shop.hct"), List.of("users"), 20_000, "/data/table");
    page = Page.of(directory, "analyze", trace, "--budget", "1MiB");
  }

  @Test
  void theFirstScreenHasEachVerdictWithTheFiguresOfTheJson(Browser browser) {
    browser.open(page.file());
    assertThat(browser.texts(".verdict h2")).containsExactly("users", "files");
    assertThat(browser.texts(".verdict p"))
        .containsExactly(page.text("/streams/0/verdict"), page.text("/streams/1/verdict"));
    assertThat(browser.texts(".verdict:first-child .stat > :not(.label)"))
        .startsWith(
            page.percent("/streams/0/observedHitRate"),
            "100 entries",
            page.percent("/streams/0/idealSize/hitRate"),
            page.count("/streams/0/idealSize/size") + " entries",
            page.percent("/streams/0/ceiling"));
    assertThat(browser.text(".verdict code")).isEqualTo(page.text("/streams/0/advice/0/paste"));
    assertThat(
            browser.run(
                "return document.querySelector('#verdicts').getBoundingClientRect().bottom < innerHeight"))
        .isEqualTo(true);
  }

  @Test
  void eachStreamHasItsPanels(Browser browser) {
    browser.open(page.file());
    assertThat(browser.texts("#stream-0 h3"))
        .contains(
            "Hit rate against size",
            "What to do",
            "How sure it is",
            "Why it misses",
            "Hit rate over time",
            "Working set over time",
            "Popularity",
            "Reuse time",
            "Miss cost");
    assertThat(browser.texts("#stream-1 h3"))
        .contains("Reads by offset and time", "Files", "Access time", "Cost of the hardware");
    assertThat(browser.text("main"))
        .contains(
            "The best split of 1 MiB",
            page.text("/streams/0/advice/0/headline"),
            page.text("/streams/0/confidence/text"),
            page.text("/streams/1/storage/answers/breakEven"))
        .doesNotContain("estimated");
  }

  @Test
  void theSliderShowsTheJsonsFiguresAtEachOfItsSizes(Browser browser) {
    browser.open(page.file());
    assertThat(readout(browser, "Hit rate"))
        .isEqualTo(page.percent("/streams/0/idealSize/hitRate"));
    WebElement slider = browser.scrolledTo(SLIDER);
    slider.sendKeys(Keys.HOME);
    JsonNode curves = page.json().at("/streams/0/curves");
    assertThat(curves.at("/0/points").size()).isGreaterThan(5);
    for (int point = 0; point < curves.at("/0/points").size(); point++) {
      String own = "/streams/0/curves/0/points/" + point;
      for (int step = 0;
          step < 10 && !readout(browser, "Size").startsWith(page.count(own + "/size") + " ");
          step++) {
        slider.sendKeys(Keys.ARROW_RIGHT);
      }
      List<String> rates = new ArrayList<>();
      for (int policy = 0; policy < curves.size(); policy++) {
        rates.add(page.percent("/streams/0/curves/" + policy + "/points/" + point + "/hitRate"));
      }
      assertThat(browser.texts("#stream-0 .policies b")).isEqualTo(rates);
      assertThat(readout(browser, "Misses")).isEqualTo(page.count(own + "/misses"));
      assertThat(browser.texts("#stream-0 .legend li"))
          .contains("capacity " + page.count(own + "/missTypes/capacity"));
    }
  }

  @Test
  void aSizeBetweenThoseOfTheJsonIsWhatSimulateSays(Browser browser) throws IOException {
    browser.open(page.file());
    browser.scrolledTo("#stream-0 .chip[data-landmark=today]").click();
    browser.find(SLIDER).sendKeys(Keys.ARROW_RIGHT);
    assertThat(readout(browser, "Size")).isEqualTo("120 entries");
    Page simulated = Page.of(directory, "simulate", trace, "--policy", "lru", "--size", 120);
    assertThat(readout(browser, "Misses"))
        .isEqualTo(simulated.count("/streams/0/curves/0/points/0/misses"));
  }

  @Test
  void hoveringShowsThePoliciesThatAreSwitchedOn(Browser browser) {
    browser.open(page.file());
    browser.scrolledTo("#stream-0 [data-policy=fifo]").click();
    browser.hover("#stream-0 .explorer .u-over");
    assertThat(browser.text(".tooltip")).contains("entries", "lru", "Bélády", "%");
    assertThat(browser.texts(".tooltip span")).doesNotContain("fifo");
  }

  @Test
  void theTableOfFilesSortsByValue(Browser browser) {
    browser.open(page.file());
    WebElement bytesRead = browser.scrolledTo("[data-sheet=files] th:nth-child(2) button");
    bytesRead.click();
    assertThat(browser.texts("[data-sheet=files] td:first-child"))
        .containsExactly("/logs/today", "/data/table", "/data/index");
    bytesRead.click();
    assertThat(browser.texts("[data-sheet=files] td:first-child"))
        .containsExactly("/data/index", "/data/table", "/logs/today");
  }

  @Test
  void aPhoneInTheDarkGetsDarkChartsUntilItSwitches(Browser browser) {
    browser.open(page.file(), 360, "dark");
    String picture = "return document.querySelector('canvas').toDataURL()";
    browser.find("canvas");
    Object dark = browser.run(picture);
    assertThat(browser.find("body").getCssValue("background-color"))
        .isEqualTo("rgba(14, 18, 24, 1)");
    browser.find("#theme").click();
    assertThat(browser.find("body").getCssValue("background-color"))
        .isEqualTo("rgba(245, 246, 248, 1)");
    assertThat(browser.run(picture)).isNotEqualTo(dark);
  }

  @Test
  void figuresFromASampleSaySo(Browser browser) throws IOException {
    Page sampled = Page.of(directory, "analyze", trace, "--sample", 0.25);
    browser.open(sampled.file());
    assertThat(browser.text(".verdict [data-stat=Advised] strong"))
        .isEqualTo("~" + sampled.percent("/streams/0/advice/0/hitRate"));
    assertThat(browser.texts(".policies b")).isNotEmpty().allMatch(rate -> rate.matches("~.*%±.*"));
    assertThat(browser.texts(".panel:has(.chart) h3:not(:has(.tag))")).containsExactly("Miss cost");
    assertThat(browser.text("#stream-0 .marks")).contains("25% of the keys");
  }

  @Test
  void hostileNamesStayText(Browser browser) throws IOException {
    String name = "</script><img src=x onerror=alert(1)>";
    String path = "/data/<!--<script>\"'&amp;%s$1" + (char) 0x202e + "gpj" + "x".repeat(300);
    Path hostile = ShopTrace.write(directory.resolve("<b>&.hct"), List.of(name), 500, path);
    Page attacked = Page.of(directory, "analyze", hostile, "--budget", "1MiB");
    browser.open(attacked.file(), 360, "light");
    assertThat(browser.texts("h2")).contains(name);
    assertThat(browser.texts("[data-sheet=files] td:first-child"))
        .contains(Terminal.harmless(path));
    assertThat(browser.run("return document.title")).isEqualTo("<b>&.hct · Hitcurve");
    assertThat(browser.texts("main img, main script, h1 b")).isEmpty();
  }

  private static String readout(Browser browser, String label) {
    return browser.text("#stream-0 .headline [data-stat='" + label + "'] strong");
  }
}
