package dev.hitcurve.report.text;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A cache's hit rate against its size, in a few lines of text. Sizes run on a log scale. */
public final class CurveChart {
  private static final int MOST_WIDE = 64;
  private static final int MARGIN = 9;

  private static final int SPAN = 250;
  private static final String EIGHTHS = " ▁▂▃▄▅▆▇█";
  private static final String AXIS = "─";

  private final StreamPhrases say;
  private final List<Point> curve;
  private final String largest;
  private final int columns;
  private final Map<String, Long> marks = new LinkedHashMap<>();

  public CurveChart(StreamPhrases say) {
    this.say = say;
    StreamAnalysis analysis = say.analysis();

    Optional.ofNullable(analysis.today()).ifPresent(point -> marks.put("today", point.size()));
    say.resizing().map(Advice::size).ifPresent(size -> marks.put("advised", size.limit()));
    marks.values().removeIf(size -> size == 0);
    List<Point> all = analysis.prospect().points();
    long smallest =
        marks.values().stream().reduce(all.get(all.size() - 1).size() / SPAN, Math::min);
    curve = all.stream().filter(point -> point.size() >= Math.max(1, smallest / 2)).toList();
    largest = say.size(all.get(all.size() - 1).capacity());
    columns = Math.min(MOST_WIDE, Terminal.WIDTH - MARGIN - largest.length());
  }

  public void print(Terminal terminal, int rows) {
    if (curve.size() < 2) {
      return;
    }
    for (int row = rows - 1; row >= 0; row--) {
      var line = new StringBuilder(row == rows - 1 ? "100% ┤" : row == 0 ? "  0% ┤" : "     │");
      for (int column = 0; column < columns; column++) {
        long eighths = Math.round(8 * (rows * hitRateAt(column) - row));
        line.append(EIGHTHS.charAt((int) Math.max(0, Math.min(8, eighths))));
      }
      terminal.line(line.toString());
    }
    terminal.line("     └" + axis() + " " + largest);
  }

  /** The names of two marks point away from each other, where there is room. */
  private String axis() {
    var axis = new StringBuilder(AXIS.repeat(columns));
    marks.values().forEach(size -> axis.setCharAt((int) Math.round(columnOf(size)), '┬'));
    marks.forEach(
        (name, size) -> {
          int column = (int) Math.round(columnOf(size));
          int before = column - name.length();
          boolean leftmost = size.equals(Collections.min(marks.values())) && marks.size() > 1;
          if (!place(axis, leftmost ? before : column + 1, name)) {
            place(axis, leftmost ? column + 1 : before, name);
          }
        });
    place(axis, 0, " " + say.shortSize(curve.get(0).capacity()) + " ");
    return axis.toString();
  }

  private static boolean place(StringBuilder axis, int column, String text) {
    boolean free = column >= 0 && axis.indexOf(AXIS.repeat(text.length()), column) == column;
    if (free) {
      axis.replace(column, column + text.length(), text);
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
    return (columns - 1) * Math.max(0, Math.min(1, share));
  }
}
