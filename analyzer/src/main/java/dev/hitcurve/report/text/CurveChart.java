package dev.hitcurve.report.text;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A cache's hit rate against its size, in a few lines of text. Sizes run on a log scale. */
final class CurveChart {
  private static final int COLUMNS = 72;
  private static final int ROWS = 5;
  private static final int SPAN = 250;
  private static final String EIGHTHS = " ▁▂▃▄▅▆▇█";
  private static final String MARGIN = " ".repeat(6);

  private final StreamPhrases say;
  private final List<Point> curve;
  private final Map<String, Long> marks = new LinkedHashMap<>();

  CurveChart(StreamPhrases say) {
    this.say = say;
    StreamAnalysis analysis = say.analysis();

    Optional.ofNullable(analysis.today()).ifPresent(point -> marks.put("today", point.size()));
    Optional.ofNullable(analysis.prospect().ideal())
        .ifPresent(point -> marks.put("ideal", point.size()));
    marks.values().removeIf(size -> size == 0);
    List<Point> all = analysis.prospect().points();
    long smallest =
        marks.values().stream().reduce(all.get(all.size() - 1).size() / SPAN, Math::min);
    curve = all.stream().filter(point -> point.size() >= Math.max(1, smallest / 2)).toList();
  }

  void print(Terminal terminal) {
    if (curve.size() < 2) {
      return;
    }
    for (int row = ROWS - 1; row >= 0; row--) {
      var line = new StringBuilder(row == ROWS - 1 ? "100% ┤" : row == 0 ? "  0% ┤" : "     │");
      for (int column = 0; column < COLUMNS; column++) {
        long eighths = Math.round(8 * (ROWS * hitRateAt(column) - row));
        line.append(EIGHTHS.charAt((int) Math.max(0, Math.min(8, eighths))));
      }
      terminal.line(line.toString());
    }
    char[] axis = "─".repeat(COLUMNS).toCharArray();
    marks.values().forEach(size -> axis[(int) Math.round(columnOf(size))] = '┬');
    terminal.line("     └" + new String(axis));
    labels().forEach(line -> terminal.line(MARGIN + line));
  }

  /**
   * The marks, and the ends of the axis where there is room. Marks that collide get a line each.
   */
  private List<StringBuilder> labels() {
    List<StringBuilder> lines = new ArrayList<>(List.of(blankLine()));
    marks.forEach(
        (name, size) -> {
          int column = (int) Math.round(columnOf(size));
          if (!place(lines.get(0), column, name)) {
            lines.add(blankLine());
            place(lines.get(1), column, name);
          }
        });
    String last = say.size(curve.get(curve.size() - 1).capacity());
    place(lines.get(0), 0, say.shortSize(curve.get(0).capacity()));
    if (!place(lines.get(0), COLUMNS - last.length(), last)
        && last.length() <= Terminal.WIDTH - COLUMNS - 14) {
      place(lines.get(0), COLUMNS + 6, last);
    }
    return lines;
  }

  private static StringBuilder blankLine() {
    return new StringBuilder(" ".repeat(2 * COLUMNS));
  }

  private static boolean place(StringBuilder line, int column, String text) {
    boolean free = line.substring(Math.max(0, column - 1), column + text.length() + 1).isBlank();
    if (free) {
      line.replace(column, column + text.length(), text);
    }
    return free;
  }

  private double hitRateAt(int column) {
    int above = 1;
    while (above + 1 < curve.size() && columnOf(curve.get(above).size()) < column) {
      above++;
    }
    Point low = curve.get(above - 1);
    Point high = curve.get(above);
    double span = columnOf(high.size()) - columnOf(low.size());
    return span == 0
        ? high.hitRate()
        : low.hitRate() + (high.hitRate() - low.hitRate()) * (column - columnOf(low.size())) / span;
  }

  private double columnOf(long size) {
    double first = (double) curve.get(0).size();
    double share =
        Math.log((double) size / first)
            / Math.log((double) curve.get(curve.size() - 1).size() / first);
    return (COLUMNS - 1) * Math.max(0, Math.min(1, share));
  }
}
