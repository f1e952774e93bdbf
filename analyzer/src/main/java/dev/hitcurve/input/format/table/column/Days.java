package dev.hitcurve.input.format.table.column;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.reader.TableOptions.DateOrder;
import dev.hitcurve.input.format.table.layout.Preview;
import dev.hitcurve.support.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Counts days from a column's first date. The order of day and month is asked only if it matters.
 */
final class Days {
  private static final Pattern WORD = Pattern.compile("\\d+|\\p{L}+");
  private static final Pattern FILLER =
      Pattern.compile("t|at|st|nd|rd|th|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
  private static final Pattern DOTTED = Pattern.compile("\\s*\\d\\d?\\. ?\\d\\d?\\..*");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
  private @Nullable String first;

  Days(@Nullable DateOrder order, List<String> firstDates) {
    if (order != null) {
      possible.retainAll(Set.of(order));
    } else if (Preview.nearlyAll(firstDates, date -> DOTTED.matcher(date).matches())) {
      possible.remove(DateOrder.MDY);
    }
    firstDates.forEach(this::ruleOutBy);
  }

  /** Null if this is no date. */
  @Nullable Long sinceFirst(String date) {
    if (!ruleOutBy(date)) {
      return null;
    }
    first = first == null ? date : first;
    Set<Long> readings = new HashSet<>();
    for (DateOrder order : possible) {
      readings.add(
          Objects.requireNonNull(epochDay(date, order))
              - Objects.requireNonNull(epochDay(first, order)));
    }
    if (readings.size() > 1) {
      throw new InputException(
              "the date "
                  + BadRecordException.quote(date)
                  + " may start with the day or the month; give --date-order dmy or mdy")
          .trying(List.of("--date-order", "dmy"));
    }
    return readings.iterator().next();
  }

  /** Returns whether the date has a reading; if so, drops the orders in which it has none. */
  private boolean ruleOutBy(String date) {
    List<DateOrder> fitting =
        possible.stream().filter(order -> epochDay(date, order) != null).toList();
    if (!fitting.isEmpty()) {
      possible.retainAll(fitting);
    }
    return !fitting.isEmpty();
  }

  private static @Nullable Long epochDay(String date, DateOrder order) {
    List<String> numbers = new ArrayList<>();
    int month = 0;
    for (Matcher words = WORD.matcher(date.toLowerCase(Locale.ROOT)); words.find(); ) {
      String word = words.group();
      if (word.charAt(0) <= '9' && word.length() <= 4) {
        numbers.add(word);
      } else if (month == 0 && word.length() >= 3 && MONTHS.contains(word.substring(0, 3))) {
        month = MONTHS.indexOf(word.substring(0, 3)) + 1;
      } else if (!FILLER.matcher(word).matches()) {
        return null;
      }
    }
    if (numbers.size() != (month == 0 ? 3 : 2)) {
      return null;
    }
    boolean yearFirst = numbers.get(0).length() == 4;
    int year = Integer.parseInt(numbers.remove(yearFirst ? 0 : numbers.size() - 1));
    if (month == 0) {
      month = Integer.parseInt(numbers.remove(yearFirst || order == DateOrder.MDY ? 0 : 1));
    }
    int century = year >= 100 ? 0 : year >= 70 ? 1900 : 2000;
    try {
      return LocalDate.of(century + year, month, Integer.parseInt(numbers.get(0))).toEpochDay();
    } catch (DateTimeException e) {
      return null;
    }
  }
}
