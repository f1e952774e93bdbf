package dev.hitcurve.report.live;

import dev.hitcurve.advice.watch.CacheFigures;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.report.form.Terminal;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** For a pipe or a log: a line for each cache whose counts have changed. */
public final class WatchLines implements WatchDisplay {
  private static final List<String> LABELS = List.of("half", "twice", "four_times");

  private final PrintWriter out;
  private final Consumer<String> notes;
  private Map<String, Long> shownAt = Map.of();
  private Set<String> busy = Set.of();
  private Set<String> said = Set.of();
  private final Set<String> explained = new HashSet<>();
  private WatchView.State state = WatchView.State.WAITING;

  public WatchLines(PrintWriter out, Consumer<String> notes) {
    this.out = out;
    this.notes = notes;
  }

  @Override
  public void show(WatchView view, Instant now) {
    if (view.state() == WatchView.State.CATCHING_UP && state == WatchView.State.WAITING) {
      say(List.of("reading what was recorded so far"));
      return;
    }
    List<String> remarks = new ArrayList<>(LiveWords.warnings(view));
    remarks.add(
        0,
        view.state() == WatchView.State.CATCHING_UP
            ? "behind the application"
            : LiveWords.state(view, now));
    say(remarks);
    LiveWords.legend(view).stream().filter(explained::add).forEach(notes);
    boolean finished = view.state() == WatchView.State.FINISHED;
    for (CacheFigures cache : view.caches()) {
      boolean counted = !Objects.equals(shownAt.get(cache.name()), cache.total().lookups());
      if (counted || (finished ? state != view.state() : busy.contains(cache.name()))) {
        out.println(line(cache, now));
      }
    }
    out.flush();
    state = view.state();
    shownAt =
        view.caches().stream()
            .collect(Collectors.toMap(CacheFigures::name, cache -> cache.total().lookups()));
    busy =
        view.caches().stream()
            .filter(cache -> !finished && cache.lookupsPerSecond() > 0)
            .map(CacheFigures::name)
            .collect(Collectors.toSet());
  }

  @Override
  public void note(String message) {
    notes.accept(message);
  }

  private void say(List<String> remarks) {
    remarks.stream().filter(remark -> !said.contains(remark)).forEach(notes);
    said = Set.copyOf(remarks);
  }

  private static String line(CacheFigures cache, Instant now) {
    var line = new StringJoiner(" ");
    line.add(now.truncatedTo(ChronoUnit.SECONDS).toString());
    line.add("cache=" + quoted(cache.name()));
    line.add("size=" + LiveWords.size(cache).replace(",", ""));
    line.add("lookups_per_s=" + LiveWords.perSecond(cache).replace(",", ""));
    line.add("hit_rate=" + LiveWords.hitRate(cache));
    for (int i = 0; i < LABELS.size(); i++) {
      line.add(LABELS.get(i) + "=" + LiveWords.hitRateAt(cache, LiveWords.SHOWN.get(i)));
    }
    return line.add("advice=" + quoted(LiveWords.advice(cache))).toString();
  }

  private static String quoted(String text) {
    String safe = Terminal.harmless(text.replace("\\", "\\\\").replace("\"", "\\\""));
    return safe.matches("[^\\s=\\\\]+") ? safe : '"' + safe + '"';
  }
}
