package dev.hitcurve.input.format.table.published;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.util.List;
import java.util.function.Predicate;

/**
 * One order of columns in which a kind of trace was published.
 *
 * @param required how many of the names every row and every header has
 * @param confirms a further test, for a shape that other tables have too
 */
record Edition(
    List<String> names,
    int required,
    Excess excess,
    RowShape shape,
    Predicate<InputTable> confirms) {
  /** What it means when a row has more fields than there are names. */
  enum Excess {
    BAD,
    OPTIONAL_FIELDS,
    /** The key is second and has no quotes, so each comma in it makes one more field. */
    PART_OF_KEY
  }

  /** Optional columns follow a bar. */
  static Edition of(String columns, String shape) {
    List<String> names =
        Splitter.on(CharMatcher.anyOf(" |")).omitEmptyStrings().splitToList(columns);
    int bar = columns.indexOf('|');
    int required =
        bar < 0
            ? names.size()
            : Splitter.on(' ').omitEmptyStrings().splitToList(columns.substring(0, bar)).size();
    return new Edition(
        names,
        required,
        bar < 0 ? Excess.BAD : Excess.OPTIONAL_FIELDS,
        new RowShape(shape),
        table -> true);
  }

  Edition where(Predicate<InputTable> test) {
    return new Edition(names, required, excess, shape, test);
  }

  Edition withUnquotedKey() {
    return new Edition(names, required, Excess.PART_OF_KEY, shape, confirms);
  }

  boolean heads(InputTable table) {
    return table.names().size() >= required
        && table.names().stream()
            .map(ColumnRole::plain)
            .toList()
            .containsAll(names.stream().limit(required).map(ColumnRole::plain).toList());
  }

  boolean shapes(InputTable table) {
    return shape.fitsMostOf(table) && confirms.test(table);
  }
}
