package dev.hitcurve.input.format.table.column;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.TableOptions.DecimalMark;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Event;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of numbers as people write them: grouped, with a decimal comma, in hexadecimal. */
public final class NumberColumn {
  private static final int MAX_CHARACTERS = 64;
  private static final Pattern BLANK_GROUPS =
      Pattern.compile("(?<=\\d)[ '\u2019_\u00a0\u202f\u2009](?=\\d{3}(?!\\d))");

  /** One mark and three digits, which reads either way. */
  private static final Pattern UNCLEAR = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[-+]?(\\d+|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}|(?=\\.\\d))(\\.\\d*)?([eE][-+]?\\d{1,2})?");
  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}{1,16}");

  private final String what;
  private final int column;
  private final Delimiter delimiter;
  private @Nullable DecimalMark mark;

  private NumberColumn(String what, InputTable table, int column, Input input, boolean whole) {
    this.what = what;
    this.column = column;
    delimiter = table.delimiter();
    mark = input.options().table().decimalMark();
    List<String> values = column == Columns.ABSENT ? List.of() : table.firstValues(column);
    for (String value : values) {
      if (mark == null && value.length() <= MAX_CHARACTERS) {
        mark =
            markShownBy(
                value,
                whole
                    && (!value.endsWith("000")
                        || values.stream().anyMatch(other -> other.matches("\\d{1,3}"))));
      }
    }
  }

  /** Whole numbers of 0 or more; {@code what} names one in messages. */
  public static NumberColumn ofCounts(String what, InputTable table, int column, Input input) {
    return new NumberColumn(what, table, column, input, true);
  }

  public static NumberColumn ofDecimals(String what, InputTable table, int column, Input input) {
    return new NumberColumn(what, table, column, input, false);
  }

  public long countIfPresent(Cells row) {
    return row.isEmpty(column) ? Event.NONE : count(row);
  }

  public long count(Cells row) {
    long plain = row.isEmpty(column) ? -1 : row.digits(column);
    return plain >= 0 ? plain : count(row.text(column));
  }

  long count(String text) {
    if (text.length() <= MAX_CHARACTERS
        && text.endsWith("B")
        && !HEXADECIMAL.matcher(text).matches()) {
      try {
        return Units.bytes(text);
      } catch (UsageException e) {
        throw bad(text, "is not a number");
      }
    }
    if (mark == null && !text.endsWith("000") && UNCLEAR.matcher(text).matches()) {
      mark = markShownBy(text, true);
    }
    BigDecimal value = decimal(text);
    if (value.signum() < 0) {
      throw bad(text, "is negative");
    }
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw bad(
          text, value.stripTrailingZeros().scale() > 0 ? "is not a whole number" : "is too large");
    }
  }

  /** Whether this byte is sure to start a fraction. */
  boolean isDecimalMark(byte symbol) {
    DecimalMark known = mark == null ? usualMark(symbol == ',') : mark;
    return known == DecimalMark.POINT ? symbol == '.' : known == DecimalMark.COMMA && symbol == ',';
  }

  BigDecimal decimal(String text) {
    if (text.isEmpty()) {
      throw new BadRecordException("the " + what + " is missing");
    }
    if (text.length() > MAX_CHARACTERS) {
      throw bad(text, "is not a number");
    }
    if (HEXADECIMAL.matcher(text).matches()) {
      return new BigDecimal(new BigInteger(text.substring(2), 16));
    }
    String bare =
        BLANK_GROUPS.matcher(text).replaceAll("").replace('\u2212', '-').replace("\u00a0", "");
    DecimalMark known = mark == null ? markShownBy(bare, false) : mark;
    if (known == null && UNCLEAR.matcher(bare).matches()) {
      known = usualMark(bare.contains(","));
      if (known == null) {
        throw new InputException(
                "the "
                    + what
                    + " '"
                    + text
                    + "' has either a fraction or thousands; give --decimal-mark point or comma")
            .trying(List.of("--decimal-mark", "point"));
      }
    }
    String pointed = known == DecimalMark.COMMA ? swapMarks(bare) : bare;
    if (!WITH_POINT.matcher(pointed).matches()) {
      throw bad(text, "is not a number");
    }
    return new BigDecimal(pointed.replace(",", ""));
  }

  BadRecordException bad(String text, String fault) {
    return new BadRecordException(
        "the " + what + " " + BadRecordException.quote(text) + " " + fault);
  }

  /** Semicolons go with decimal commas, other delimiters with points. Null for another pair. */
  private @Nullable DecimalMark usualMark(boolean comma) {
    if (comma != (delimiter == Delimiter.SEMICOLON)) {
      return null;
    }
    return comma ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  /** {@code groups} says that one mark before three digits parts thousands. */
  private static @Nullable DecimalMark markShownBy(String text, boolean groups) {
    if (UNCLEAR.matcher(text).matches()) {
      if (!groups) {
        return null;
      }
      return text.contains(",") ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    boolean point = WITH_POINT.matcher(text).matches();
    if (point == WITH_POINT.matcher(swapMarks(text)).matches()) {
      return null;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private static String swapMarks(String text) {
    return text.replace('.', '\0').replace(',', '.').replace('\0', ',');
  }
}
