package dev.hitcurve.input.format.table.layout;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.raw.Lines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** The first rows of a sample as one delimiter splits them, without blank and unreadable ones. */
public record Preview(Delimiter delimiter, List<Preview.Row> rows) {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*|0[xX]\\p{XDigit}+");

  /** A row and the number of its first line. */
  record Row(long line, List<String> cells, boolean blankSeparated) {
    /** The count of fields without the empty ones at the end. */
    int width() {
      int width = cells.size();
      while (cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    boolean startsWithHash() {
      return cells.get(0).startsWith("#");
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(Preview::isNumber);
    }
  }

  static Preview of(FirstBytes sample, Delimiter delimiter, int maxRows) {
    List<Row> rows = new ArrayList<>();
    Lines lines = sample.lines();
    var cells = new Cells();
    while (rows.size() < maxRows) {
      try {
        if (!lines.next()) {
          break;
        }
        delimiter.split(lines, cells);
        if (!isBlank(cells)) {
          rows.add(new Row(lines.number(), cells.texts(), delimiter == Delimiter.SPACE));
        }
      } catch (BadRecordException e) {
        // Reading reports it, if this delimiter is chosen.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new Preview(delimiter, rows);
  }

  /** The LIRS traces part their phases with a line of {@code *}. */
  static boolean isBlank(Cells row) {
    int filled = row.filledCount();
    return filled == 0
        || (filled == 1 && row.to(0) - row.from(0) == 1 && row.bytes[row.from(0)] == '*');
  }

  public static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Nine in ten is enough, so that a bad row is reported as one and does not upset detection. */
  public static <T> boolean nearlyAll(List<T> values, Predicate<T> test) {
    return !values.isEmpty() && 10 * values.stream().filter(test).count() >= 9L * values.size();
  }

  /** The rows after a line that cannot be comments. */
  List<Row> rowsAfter(long line) {
    return rows.stream().filter(row -> row.line() > line && !row.startsWithHash()).toList();
  }

  /** The most frequent measure of the rows; the larger of two equally frequent ones. */
  int usual(ToIntFunction<Row> measure) {
    Map<Integer, Integer> counts = new HashMap<>();
    rowsAfter(0).forEach(row -> counts.merge(measure.applyAsInt(row), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(1);
  }
}
