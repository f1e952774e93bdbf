package dev.hitcurve.report.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.advice.live.LiveAdvice;
import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.advice.live.Prospects;
import dev.hitcurve.advice.live.Standing;
import dev.hitcurve.advice.watch.CacheFigures;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.replay.size.Capacity;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WatchDisplayTest {
  private static final Instant NOW = Instant.parse("2026-01-02T03:04:05Z");
  private static final String HOSTILE = "a \"b\"\n\033[2J";

  private final StringWriter out = new StringWriter();
  private final List<String> notes = new ArrayList<>();

  @Test
  void aPipeGetsALineForEachChangeAndEachRemarkOnce() {
    var lines = new WatchLines(new PrintWriter(out), notes::add);
    WatchView finished =
        new WatchView(WatchView.State.FINISHED, List.of(cache(HOSTILE)), 2, 0, 0, List.of());
    lines.show(finished, NOW);
    lines.show(finished, NOW);

    assertThat(out.toString().lines())
        .containsExactly(
            "2026-01-02T03:04:05Z cache=\"a \\\"b\\\"\\u000a\\u001b[2J\" size=1000 lookups_per_s=1234 hit_rate=60.0% half=50.0%? twice=70.0% four_times=80.0%* advice=\"Grow to 4,000 or more\"");
    assertThat(notes)
        .doesNotHaveDuplicates()
        .anyMatch(note -> note.contains("2 caches are left out"));
  }

  @Test
  void theTableFitsTheTerminalAndIsDrawnInPlace() {
    var screen =
        new WatchScreen(new PrintWriter(out), "app.hct", () -> new WatchScreen.Area(12, 90));
    List<CacheFigures> caches =
        IntStream.range(0, 30).mapToObj(i -> cache(HOSTILE + "界".repeat(i))).toList();
    var view =
        new WatchView(WatchView.State.FOLLOWING, caches, 0, 0, NOW.toEpochMilli(), List.of());
    screen.show(view, NOW);
    out.getBuffer().setLength(0);
    screen.show(view, NOW);

    assertThat(out.toString())
        .startsWith("\033[H")
        .contains("and 26 less busy ones", "80.0%* Grow to 4,000 or more");
    assertThat(out.toString().replaceAll("\033\\[[HKJ]", "").lines())
        .hasSizeLessThan(12)
        .allSatisfy(
            line -> assertThat(line.replace("界", "xx")).hasSizeLessThan(90).doesNotContain("\033"));
  }

  private static CacheFigures cache(String name) {
    var counts = new LookupCounts(100, 40, factor -> 60 - 10 * factor);
    List<Standing> standings =
        List.of(
            Standing.UNKNOWN,
            Standing.COARSE,
            Standing.SETTLED,
            Standing.SETTLED,
            Standing.SETTLING,
            Standing.SETTLING);
    var advice = new LiveAdvice(LiveAdvice.Kind.GROW_AT_LEAST, 4000L);
    return new CacheFigures(
        name,
        counts,
        true,
        1234,
        counts,
        counts,
        new Prospects(Capacity.entries(1000), standings, 0.1, advice));
  }
}
