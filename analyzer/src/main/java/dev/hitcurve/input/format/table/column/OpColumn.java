package dev.hitcurve.input.format.table.column;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.LeftOut;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.trace.Op;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of operations. It has few words, so each is looked up once. */
public final class OpColumn {
  private static final int MAX_REMEMBERED = 32;

  @SuppressWarnings("ArrayRecordComponent") // Words are never compared as records.
  private record Word(byte[] bytes, String text, @Nullable Op op) {}

  private final int column;
  private final Operations operations;
  private final boolean pages;
  private final @Nullable LeftOut others;
  private final List<Word> words = new ArrayList<>();

  /** {@code others} counts the rows with another operation; without it they are bad records. */
  public OpColumn(int column, Operations operations, boolean pages, @Nullable LeftOut others) {
    this.column = column;
    this.operations = operations;
    this.pages = pages;
    this.others = others;
  }

  /** Null for a row to leave out. */
  public @Nullable Op of(Cells row) {
    if (column == Columns.ABSENT) {
      return pages ? Op.READ : Op.GET;
    }
    Word word = wordOf(row);
    if (word.op == null && others == null) {
      throw new BadRecordException(
          "the operation "
              + BadRecordException.quote(word.text)
              + (pages ? " is neither a read nor a write" : " is not a get, a put or a removal"));
    }
    if (word.op == null && others != null) {
      others.add(word.text);
    }
    return word.op;
  }

  private Word wordOf(Cells row) {
    for (int index = 0; index < words.size(); index++) {
      if (row.is(column, words.get(index).bytes)) {
        return words.get(index);
      }
    }
    String text = row.text(column);
    Op call = operations.of(text);
    Op transfer = call == Op.GET ? Op.READ : call == Op.PUT ? Op.WRITE : null;
    var word = new Word(text.getBytes(StandardCharsets.UTF_8), text, pages ? transfer : call);
    if (words.size() < MAX_REMEMBERED && !text.isEmpty()) {
      words.add(word);
    }
    return word;
  }
}
