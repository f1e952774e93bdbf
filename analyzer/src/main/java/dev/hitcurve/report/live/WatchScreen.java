package dev.hitcurve.report.live;

import dev.hitcurve.advice.watch.CacheFigures;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.report.form.Terminal;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jline.utils.AttributedString;

/** A table that is drawn over the one before it. The last one stays on the screen. */
public final class WatchScreen implements WatchDisplay {
  private static final String CLEAR = "\033[2J";
  private static final String HOME = "\033[H";
  private static final String ERASE_LINE = "\033[K";
  private static final String ERASE_BELOW = "\033[J";
  private static final int MOST_NOTES = 3;
  private static final int SHORTEST_NAME = 12;

  /** What the figures and the usual advice take. */
  private static final int OTHER_COLUMNS = 76;

  /** A terminal's size. */
  public record Area(int rows, int columns) {}

  private final PrintWriter out;
  private final String title;
  private final Supplier<Area> area;
  private final Deque<String> notes = new ArrayDeque<>();
  private boolean cleared;

  public WatchScreen(PrintWriter out, String title, Supplier<Area> area) {
    this.out = out;
    this.title = title;
    this.area = area;
  }

  @Override
  public synchronized void show(WatchView view, Instant now) {
    Area size = area.get();
    List<String> below = new ArrayList<>(LiveWords.legend(view));
    LiveWords.warnings(view).forEach(warning -> below.add("! " + warning));
    below.addAll(notes);
    List<String> lines = new ArrayList<>(List.of(title + ": " + LiveWords.state(view, now), ""));
    // The head, the blank lines and the cursor take the other rows.
    int room = Math.max(2, size.rows - below.size() - 5);
    int shown = view.caches().size() > room ? room - 1 : view.caches().size();
    lines.addAll(
        table(
            view.caches().subList(0, shown),
            Math.max(SHORTEST_NAME, size.columns - OTHER_COLUMNS)));
    if (shown < view.caches().size()) {
      lines.add("and " + (view.caches().size() - shown) + " less busy ones");
    }
    lines.add("");
    lines.addAll(below);
    var frame = new StringBuilder(cleared ? HOME : CLEAR + HOME);
    for (String line : lines.subList(0, Math.min(lines.size(), Math.max(1, size.rows - 1)))) {
      String safe =
          new AttributedString(Terminal.harmless(line))
              .columnSubSequence(0, size.columns - 1)
              .toString();
      frame.append(safe.stripTrailing()).append(ERASE_LINE).append('\n');
    }
    cleared = true;
    out.print(frame.append(ERASE_BELOW));
    out.flush();
  }

  @Override
  public synchronized void note(String message) {
    notes.add(message);
    if (notes.size() > MOST_NOTES) {
      notes.removeFirst();
    }
  }

  private static List<String> table(List<CacheFigures> caches, int longestName) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("CACHE", "SIZE", "LOOKUPS/S", "HITS", "HALF ", "TWICE ", "4 TIMES ", "ADVICE"));
    for (CacheFigures cache : caches) {
      List<String> row = new ArrayList<>();
      row.add(StringUtils.abbreviateMiddle(Terminal.harmless(cache.name()), "…", longestName));
      row.addAll(
          List.of(LiveWords.size(cache), LiveWords.perSecond(cache), LiveWords.hitRate(cache)));
      // A mark hangs beyond the figures of its column.
      LiveWords.SHOWN.forEach(
          factor -> row.add(LiveWords.hitRateAt(cache, factor).replaceFirst("[%-]$", "$0 ")));
      row.add(LiveWords.advice(cache));
      rows.add(row);
    }
    List<String> lines = new ArrayList<>(Collections.nCopies(rows.size(), ""));
    for (int column = 0; column < rows.get(0).size(); column++) {
      int index = column;
      int width = rows.stream().mapToInt(row -> columns(row.get(index))).max().orElse(0);
      boolean isText = column == 0 || column == rows.get(0).size() - 1;
      for (int row = 0; row < rows.size(); row++) {
        String cell = rows.get(row).get(column);
        String padding = " ".repeat(width - columns(cell));
        String gap = cell.endsWith(" ") || cell.endsWith("*") || cell.endsWith("?") ? " " : "  ";
        lines.set(row, lines.get(row) + (isText ? cell + padding + "  " : padding + cell + gap));
      }
    }
    return lines;
  }

  private static int columns(String text) {
    return new AttributedString(text).columnLength();
  }
}
