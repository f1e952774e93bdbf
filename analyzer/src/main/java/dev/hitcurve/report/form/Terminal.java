package dev.hitcurve.report.form;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes text for people, at most {@link #WIDTH} columns wide. Text from a trace stays text. */
public class Terminal {
  public static final int WIDTH = 100;

  private static final String INDENT = "  ";
  private static final String GAP = "  ";
  private static final Pattern FIGURE = Pattern.compile("[~<>≤=$+ -]*[\\d.].*|-|");

  /** How text stands out where the terminal has colours. */
  public enum Style {
    PLAIN(""),
    STRONG("\033[1m"),
    CODE("\033[1;36m"),
    WARNING("\033[33m");

    private final String escape;

    Style(String escape) {
      this.escape = escape;
    }
  }

  private final Appendable out;
  private final boolean styled;

  public Terminal(Appendable out, boolean styled) {
    this.out = out;
    this.styled = styled;
  }

  /**
   * Spells out the characters that could move the cursor, recolour or reorder a terminal's text.
   */
  public static String harmless(String text) {
    var safe = new StringBuilder();
    text.codePoints()
        .forEach(
            point -> {
              switch (Character.getType(point)) {
                case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    safe.append(String.format(Locale.ROOT, "\\u%04x", point));
                default -> safe.appendCodePoint(point);
              }
            });
    return safe.toString();
  }

  public void blank() {
    print("");
  }

  public void heading(String text) {
    wrap(harmless(text), WIDTH).forEach(line -> print(inStyle(line, Style.STRONG)));
  }

  /** An indented paragraph. */
  public void text(String text) {
    wrap(harmless(text), WIDTH - INDENT.length()).forEach(this::line);
  }

  /** An indented paragraph that hangs from a marker, such as its number. */
  public void item(String marker, String text, Style style) {
    String lead = marker;
    for (String line : wrap(harmless(text), WIDTH - INDENT.length() - marker.length())) {
      print(INDENT + inStyle(lead + line, style));
      lead = " ".repeat(marker.length());
    }
  }

  /** A line to copy, which is never broken. */
  public void code(String margin, String text) {
    print(INDENT + margin + inStyle(harmless(text), Style.CODE));
  }

  /** An indented line, as it is. */
  public void line(String text) {
    print((INDENT + harmless(text)).stripTrailing());
  }

  /** Columns that do not fit continue below, after the first column again. */
  public void table(Table table) {
    List<List<String>> columns = new ArrayList<>();
    for (int column = 0; column < table.headers().size(); column++) {
      columns.add(padded(table, column));
    }
    int next = 1;
    do {
      List<String> lines = new ArrayList<>(columns.get(0));
      for (int first = next; next < columns.size(); next++) {
        List<String> column = columns.get(next);
        if (next > first && (INDENT + lines.get(0) + GAP + column.get(0)).length() > WIDTH) {
          break;
        }
        for (int row = 0; row < lines.size(); row++) {
          lines.set(row, lines.get(row) + GAP + column.get(row));
        }
      }
      lines.forEach(this::line);
      if (next < columns.size()) {
        blank();
      }
    } while (next < columns.size());
  }

  private String inStyle(String text, Style style) {
    return styled && style != Style.PLAIN ? style.escape + text + "\033[0m" : text;
  }

  private void print(String line) {
    try {
      out.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> padded(Table table, int column) {
    List<String> cells = new ArrayList<>(List.of(harmless(table.headers().get(column))));
    table.rows().forEach(row -> cells.add(harmless(Objects.toString(row.get(column), "-"))));
    boolean figures = cells.stream().skip(1).allMatch(cell -> FIGURE.matcher(cell).matches());
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    cells.replaceAll(
        cell ->
            figures
                ? " ".repeat(width - cell.length()) + cell
                : cell + " ".repeat(width - cell.length()));
    return cells;
  }

  /** A word that is longer than a line, such as a path, is kept whole so that it can be copied. */
  private static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (text.length() - start > width) {
      int space = text.lastIndexOf(' ', start + width);
      int end = space > start ? space : text.indexOf(' ', start + width);
      if (end < 0) {
        break;
      }
      lines.add(text.substring(start, end));
      start = end + 1;
    }
    lines.add(text.substring(start));
    return lines;
  }
}
