package dev.hitcurve.report.html;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Keeps what a report prints as headings, paragraphs and tables, for the page to lay out. */
final class Transcript extends Terminal {
  /**
   * One thing that was printed.
   *
   * @param kind heading, text, warning, code, line or table
   * @param rows a table's cells, the headers first
   */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  record Block(String kind, String text, List<List<String>> rows) {}

  private final List<Block> blocks = new ArrayList<>();

  Transcript() {
    super(Writer.nullWriter(), false);
  }

  List<Block> blocks() {
    return List.copyOf(blocks);
  }

  @Override
  public void heading(String text) {
    blocks.add(new Block("heading", text, List.of()));
  }

  @Override
  public void text(String text) {
    blocks.add(new Block("text", text, List.of()));
  }

  @Override
  public void item(String marker, String text, Style style) {
    blocks.add(
        style == Style.WARNING
            ? new Block("warning", text, List.of())
            : new Block("text", (marker + text).strip(), List.of()));
  }

  @Override
  public void code(String margin, String text) {
    blocks.add(new Block("code", text, List.of()));
  }

  @Override
  public void line(String text) {
    blocks.add(new Block("line", text, List.of()));
  }

  @Override
  public void table(Table table) {
    List<List<String>> rows = new ArrayList<>(List.of(table.headers()));
    table
        .rows()
        .forEach(row -> rows.add(row.stream().map(cell -> Objects.toString(cell, "-")).toList()));
    blocks.add(new Block("table", "", rows));
  }
}
