package dev.hitcurve.input.format.raw;

import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.util.stream.Stream;

/**
 * What parts the fields of a line. Quotes follow RFC 4180, and blanks around a field are dropped.
 * Splitting in place, without strings, is what makes millions of rows a second possible.
 */
public enum Delimiter {
  /** In the order of detection: a decimal comma must not pass for a delimiter. */
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  PIPE('|'),
  /** Any run of spaces and tabs. */
  SPACE(' '),
  /** The whole line is one field, with any quotes. */
  NONE('\n');

  private static final int CTRL_Z = 0x1a;
  private static final int UNCLOSED = -1;

  private final char symbol;

  Delimiter(char symbol) {
    this.symbol = symbol;
  }

  /** Takes a delimiter's name, or the character itself. */
  public static Delimiter parse(String text) {
    return Stream.of(values())
        .filter(
            each ->
                each.name().equalsIgnoreCase(text)
                    || text.replace("\\t", "\t").equals(String.valueOf(each.symbol)))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "'" + text + "' is not one of comma, semicolon, tab, pipe, space, none"));
  }

  /** Splits the current line, joined with the next ones where a quoted field runs on. */
  public void split(Lines line, Cells cells) throws IOException {
    try {
      while (!splitClosed(line.bytes(), line.start(), line.end(), cells)) {
        if (!line.join()) {
          throw new BadRecordException("a quote is not closed");
        }
      }
    } catch (BadRecordException e) {
      line.undoJoins();
      throw e;
    }
  }

  private boolean splitClosed(byte[] bytes, int start, int end, Cells cells) {
    cells.reset(bytes);
    boolean quotes = false;
    for (int at = start; at <= end; at++) {
      at = afterPadding(bytes, at, end);
      if (at == end && this == SPACE) {
        break;
      }
      if (at < end && bytes[at] == '"' && this != NONE) {
        quotes = true;
        at = addQuoted(bytes, at + 1, end, cells);
        if (at == UNCLOSED) {
          return false;
        }
      } else {
        at = addPlain(bytes, at, end, cells);
      }
    }
    for (int index = 0; quotes && index < cells.count(); index++) {
      if (cells.from(index) > start && bytes[cells.from(index) - 1] == '"') {
        undoubleQuotes(cells, index);
      }
    }
    return true;
  }

  /** Returns the position of the delimiter after the field. */
  private int addPlain(byte[] bytes, int from, int end, Cells cells) {
    int at = this == NONE ? end : from;
    while (at < end && !parts(bytes[at])) {
      at++;
    }
    int to = at;
    while (to > from && isPadding(bytes[to - 1])) {
      to--;
    }
    cells.add(from, to);
    return at;
  }

  private int addQuoted(byte[] bytes, int from, int end, Cells cells) {
    for (int at = from; at < end; at++) {
      if (bytes[at] == '"' && (++at == end || bytes[at] != '"')) {
        cells.add(from, at - 1);
        int next = this == SPACE ? at : afterPadding(bytes, at, end);
        if (next < end && !parts(bytes[next])) {
          throw new BadRecordException("text follows a closing quote");
        }
        return next;
      }
    }
    return UNCLOSED;
  }

  private static void undoubleQuotes(Cells cells, int index) {
    int kept = cells.from(index);
    for (int at = kept; at < cells.to(index); at++) {
      byte next = cells.bytes[at];
      cells.bytes[kept++] = next;
      at += next == '"' ? 1 : 0;
    }
    cells.set(index, cells.from(index), kept);
  }

  private int afterPadding(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && isPadding(bytes[at])) {
      at++;
    }
    return at;
  }

  private boolean parts(byte next) {
    return next == symbol || (next == '\t' && this == SPACE);
  }

  private boolean isPadding(byte next) {
    return next <= ' ' && (next == ' ' || next == CTRL_Z || (next == '\t' && this != TAB));
  }
}
