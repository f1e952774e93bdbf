package dev.hitcurve.input.format.log;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.raw.Lines;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A log whose lines have a grammar of their own, as a table. */
final class LogTable implements InputTable {
  private static final int PREVIEW_ROWS = 100;

  /** The lines of one kind of log. */
  interface Grammar {
    List<String> names();

    /** Returns whether the line holds a row, which is then in the cells. */
    boolean split(Lines line, Cells cells) throws IOException;

    default void report(Input input) {}
  }

  private final Supplier<Grammar> grammars;
  private final List<String> names;
  private final List<List<String>> firstRows = new ArrayList<>();

  /** A grammar may count what it meets, so each reading gets a new one. */
  LogTable(FirstBytes sample, Supplier<Grammar> grammars) throws IOException {
    this.grammars = grammars;
    Grammar grammar = grammars.get();
    names = grammar.names();
    Lines lines = sample.lines();
    var cells = new Cells();
    while (firstRows.size() < PREVIEW_ROWS) {
      try {
        if (!lines.next()) {
          break;
        }
        if (grammar.split(lines, cells)) {
          firstRows.add(cells.texts());
        }
      } catch (BadRecordException e) {
        // Reading reports it, with its line.
      }
    }
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public List<List<String>> firstRows() {
    return firstRows;
  }

  @Override
  public Delimiter delimiter() {
    return Delimiter.SPACE;
  }

  @Override
  public void readRows(Input input, RowReader reader) throws IOException {
    Grammar grammar = grammars.get();
    var cells = new Cells();
    input.readLines(
        line -> {
          boolean found = grammar.split(line, cells);
          if (found) {
            reader.read(cells);
          }
          return found;
        });
    grammar.report(input);
  }
}
