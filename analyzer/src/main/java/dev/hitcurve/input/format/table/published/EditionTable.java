package dev.hitcurve.input.format.table.published;

import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.io.IOException;
import java.util.List;

/** A table of a published layout, with the edition's names where it has no header. */
record EditionTable(InputTable table, Edition edition, List<String> names) implements InputTable {
  static EditionTable of(InputTable table, Edition edition) {
    int width = Math.min(edition.names().size(), Math.max(edition.required(), table.width()));
    return new EditionTable(
        table, edition, edition.heads(table) ? table.names() : edition.names().subList(0, width));
  }

  @Override
  public List<List<String>> firstRows() {
    return table.firstRows();
  }

  @Override
  public Delimiter delimiter() {
    return table.delimiter();
  }

  @Override
  public void readRows(Input input, RowReader reader) throws IOException {
    table.readRows(input, reader);
  }

  @Override
  public void requireWidth(Cells row) {
    if (edition.excess() == Edition.Excess.OPTIONAL_FIELDS && row.count() >= edition.required()) {
      return;
    }
    int extra = row.filledCount() - width();
    if (edition.excess() == Edition.Excess.PART_OF_KEY && extra > 0) {
      row.set(1, row.from(1), row.to(1 + extra));
      for (int column = 2; column < width(); column++) {
        row.set(column, row.from(column + extra), row.to(column + extra));
      }
      row.truncate(width());
    }
    InputTable.super.requireWidth(row);
  }
}
