package dev.hitcurve.input.format.table.role;

import com.google.common.collect.Comparators;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Preview;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column's first values say of it. */
public final class ColumnContents {
  private static final int MIN_NUMBERED_ROWS = 3;
  private static final Pattern WHOLE =
      Pattern.compile("\\d{1,18}(\\.0+)?|\\d(\\.\\d{1,17})?[eE]\\+?[01]\\d");
  private static final Pattern TIME =
      Pattern.compile("1\\d{9}(\\d{3}){0,3}(\\.\\d+)?|\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:.*");
  private static final Pattern OUTCOME =
      Pattern.compile(
          "(?i)(.*[^a-z])?(hit|miss|bypass|expired|stale|pass|true|false|yes|no)([^a-z].*)?|-");

  private ColumnContents() {}

  /** Three fields parted by blanks, under no header: a time that rises, a key and a number. */
  public static boolean isTimeKeySize(InputTable table) {
    if (!(table.delimiter() == Delimiter.SPACE || table.delimiter() == Delimiter.TAB)
        || !table.names().isEmpty()
        || table.width() != 3) {
      return false;
    }
    double[] times =
        table.firstRows().stream()
            .filter(
                row ->
                    row.size() >= 3
                        && row.get(0).matches("\\d{1,19}(\\.\\d+)?")
                        && Preview.isNumber(row.get(2)))
            .mapToDouble(row -> Double.parseDouble(row.get(0)))
            .toArray();
    long stepsBack = IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
    return 2 * times.length > table.firstRows().size()
        && stepsBack <= times.length / 10
        && !holdsWordsOfCalls(table, 1);
  }

  /** Whole numbers that only rise or only fall. Deleted rows leave gaps, so any step will do. */
  static boolean numbersRows(InputTable table, int column) {
    List<Long> numbers = wholeNumbers(table, column);
    // One other value may be the word above a total.
    if (numbers.size() < Math.max(MIN_NUMBERED_ROWS, table.firstValues(column).size() - 1)) {
      return false;
    }
    return Comparators.isInStrictOrder(numbers, Comparator.naturalOrder())
        || Comparators.isInStrictOrder(numbers, Comparator.reverseOrder());
  }

  /** A column that is just called count may count the rows. */
  static boolean isRunningCount(Columns columns, int column) {
    List<Long> numbers = wholeNumbers(columns.table(), column);
    return columns.plainName(column).equals("count")
        && numbersRows(columns.table(), column)
        && numbers.get(numbers.size() - 1) - numbers.get(0) == numbers.size() - 1;
  }

  /** Letters and codes count as operations only under a name that says so. */
  static boolean holdsCalls(Columns columns, int column) {
    String name = columns.name(column);
    return ColumnRole.OP.isCalled(name)
        ? Operations.CACHE.fill(columns.table(), column)
        : columns.table().width() > 1
            && !ColumnRole.KEY.isCalled(name)
            && holdsWordsOfCalls(columns.table(), column);
  }

  /** A column called cache often says whether it hit, and not which one it was. */
  static boolean tellsOutcomes(InputTable table, int column) {
    return table.holds(column, OUTCOME.asMatchPredicate());
  }

  static boolean holdsTimes(InputTable table, int column) {
    return table.holds(column, TIME.asMatchPredicate()) && table.isSorted(column);
  }

  /** A guess to suggest: keys are no times or fractions, some come again, and there are many. */
  static int likeliestKey(Columns columns, List<Integer> candidates) {
    InputTable table = columns.table();

    return Collections.max(
        candidates,
        Comparator.comparing(
                (Integer column) ->
                    !holdsTimes(table, column)
                        && !table.holds(column, value -> value.matches("\\d*[.,]\\d+")))
            .thenComparing(column -> table.holds(column, value -> value.startsWith("/")))
            .thenComparing(column -> Set.copyOf(table.firstValues(column)).size() > 1)
            .thenComparing(
                column ->
                    table.firstValues(column).size() < MIN_NUMBERED_ROWS || !table.isSorted(column))
            .thenComparing(column -> repeats(table, column))
            .thenComparingInt(column -> Set.copyOf(table.firstValues(column)).size()));
  }

  static boolean repeats(InputTable table, int column) {
    List<String> values = table.firstValues(column);
    return Set.copyOf(values).size() < values.size();
  }

  private static List<Long> wholeNumbers(InputTable table, int column) {
    return table.firstValues(column).stream()
        .filter(WHOLE.asMatchPredicate())
        .map(value -> new BigDecimal(value).longValue())
        .toList();
  }

  private static boolean holdsWordsOfCalls(InputTable table, int column) {
    return table.holds(column, word -> word.length() > 2 && Character.isLetter(word.charAt(0)))
        && Operations.CACHE.fill(table, column);
  }
}
