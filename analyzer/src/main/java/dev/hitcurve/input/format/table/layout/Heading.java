package dev.hitcurve.input.format.table.layout;

import com.google.common.base.Splitter;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.table.layout.Preview.Row;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What stands above the data: titles, comments and a header.
 *
 * @param names the names of the columns; empty if there is no header
 * @param lastLine the heading's last line; 0 if the data starts at once
 * @param doubtful whether the header may as well be the first key
 */
record Heading(List<String> names, long lastLine, boolean doubtful) {
  private static final int MAX_ROWS = 50;
  private static final Pattern HEXADECIMAL = Pattern.compile("\\p{XDigit}+");

  /** The header of several columns that has the most names we know, if there is one. */
  static @Nullable Heading withKnownNames(Preview preview, TableOptions options) {
    Row best = null;
    long bestKnown = 0;
    int widestAbove = 0;
    for (Row row : top(preview)) {
      long known =
          row.hasNumber() ? 0 : names(row).stream().filter(name -> isKnown(name, options)).count();
      // One known word among rows like its own is a value.
      if (known > bestKnown
          && (known > 1 || row.width() > widestAbove)
          && headsColumns(row, preview)) {
        best = row;
        bestKnown = known;
      }
      widestAbove = Math.max(widestAbove, row.startsWithHash() ? 0 : row.width());
    }
    return best == null || Boolean.FALSE.equals(options.header()) ? null : at(best, false);
  }

  /** The heading of several columns, none of whose names we know. */
  static Heading ofColumns(Preview preview, TableOptions options) {
    int width = preview.usual(Row::width);
    long titleEnd = 0;
    for (Row row : preview.rowsAfter(0)) {
      boolean wordsOnly = !row.hasNumber();
      if (row.width() == width
          || (!wordsOnly && !Character.isLetter(String.join("", row.cells()).charAt(0)))) {
        boolean header =
            Objects.requireNonNullElseGet(
                options.header(), () -> wordsOnly && standsAboveNumbers(row, preview));
        return header ? at(row, false) : new Heading(List.of(), titleEnd, false);
      }
      if (!standsAboveNumbers(row, preview)) {
        break;
      }
      titleEnd = row.line();
    }
    return new Heading(List.of(), titleEnd, false);
  }

  /** The heading of one key a line. A first line is dropped only with good reason. */
  static Heading ofKeys(Preview preview, TableOptions options) {
    long titleEnd = 0;
    for (Row row : Boolean.FALSE.equals(options.header()) ? List.<Row>of() : top(preview)) {
      String text = row.cell(0);
      List<Row> below = preview.rowsAfter(row.line());
      if (row.startsWithHash()) {
        continue;
      }
      boolean known = ColumnRole.KEY.isCalled(text) || isChosen(text, options);
      if (known && !recurs(row, preview)) {
        return at(row, false);
      }
      if (!text.contains(" ")
          || !Preview.nearlyAll(lastHalf(below), each -> !each.cell(0).contains(" "))) {
        if (Boolean.TRUE.equals(options.header())) {
          return at(row, false);
        }
        if (!row.hasNumber() && !HEXADECIMAL.matcher(text).matches() && isOnlyNumbers(below)) {
          return at(row, true);
        }
        // Above keys that are words, a line of several words is one more key.
        return new Heading(
            List.of(), isOnlyNumbers(preview.rowsAfter(titleEnd)) ? titleEnd : 0, false);
      }
      titleEnd = row.line();
    }
    return new Heading(List.of(), 0, false);
  }

  private static Heading at(Row row, boolean doubtful) {
    return new Heading(names(row), row.line(), doubtful);
  }

  /** Some tools write the header as a comment. */
  private static List<String> names(Row row) {
    List<String> cells = row.cells().subList(0, row.width());
    return row.blankSeparated() && cells.size() > 1 && cells.get(0).matches("#(Fields:)?")
        ? cells.subList(1, cells.size())
        : cells;
  }

  private static List<Row> top(Preview preview) {
    return preview.rows().subList(0, Math.min(MAX_ROWS, preview.rows().size()));
  }

  private static List<Row> lastHalf(List<Row> rows) {
    return rows.subList(rows.size() / 2, rows.size());
  }

  private static boolean isKnown(String name, TableOptions options) {
    return ColumnRole.isUsualName(name) || isChosen(name, options);
  }

  private static boolean isChosen(String name, TableOptions options) {
    return !Preview.isNumber(name)
        && options.columns().values().stream()
            .anyMatch(
                chosen ->
                    !chosen.equals(TableOptions.NO_COLUMN)
                        && (Columns.sameName(chosen, name)
                            || Splitter.on(',')
                                .splitToStream(chosen)
                                .anyMatch(part -> Columns.sameName(part, name))));
  }

  private static boolean headsColumns(Row row, Preview preview) {
    int width = names(row).size();
    List<Row> below = preview.rowsAfter(row.line());
    if (row.cells().size() < 2 || recurs(row, preview)) {
      return false;
    }
    // A sentence is made of words too.
    if (preview.delimiter() == Delimiter.SPACE || row.startsWithHash()) {
      return !below.isEmpty() && below.get(0).cells().size() == width;
    }
    return below.isEmpty() || below.stream().limit(3).anyMatch(each -> each.cells().size() > 1);
  }

  /** Whether a field comes again in its column. Joined files repeat a header, but all of it. */
  private static boolean recurs(Row row, Preview preview) {
    return preview.rowsAfter(row.line()).stream()
            .filter(below -> row.width() == 1 || !below.cells().equals(row.cells()))
            .anyMatch(
                below ->
                    IntStream.range(0, row.width())
                        .anyMatch(
                            column ->
                                !row.cell(column).isEmpty()
                                    && row.cell(column).equals(below.cell(column))))
        && (row.width() == 1 || names(row).stream().filter(ColumnRole::isUsualName).count() < 2);
  }

  private static boolean standsAboveNumbers(Row row, Preview preview) {
    List<Row> below = lastHalf(preview.rowsAfter(row.line()));
    return !recurs(row, preview)
        && !below.isEmpty()
        && IntStream.range(0, below.get(0).width())
            .anyMatch(
                column -> Preview.nearlyAll(below, each -> Preview.isNumber(each.cell(column))));
  }

  private static boolean isOnlyNumbers(List<Row> rows) {
    return !rows.isEmpty() && rows.stream().allMatch(Row::hasNumber);
  }
}
