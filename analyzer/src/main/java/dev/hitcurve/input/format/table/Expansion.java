package dev.hitcurve.input.format.table;

import com.google.common.math.LongMath;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceSource.Grain;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/**
 * Refuses a few rows that stand for a vast number of references, which is mostly a wrong unit. The
 * file's start is added up before any of it is replayed, so that the refusal comes at once.
 */
final class Expansion {
  private static final long LIMIT = 1L << 26;

  /** A key outside the sample is only hashed, which is about this much quicker. */
  private static final int MOST_GAINED_BY_SAMPLING = 64;

  private final String what;
  private final String remedy;
  private final List<String> options;
  private final long limit;
  private final long pageBytes;
  private long total;

  private Expansion(String what, String remedy, List<String> options, TraceSink sink) {
    this.options =
        sink instanceof Grain grain
                && grain.sampleRate() == 1
                && grain.pageBytes() == LoadOptions.DEFAULT_PAGE_BYTES
            ? options
            : List.of();
    this.what = what;
    this.remedy = remedy;
    limit =
        sink instanceof Grain grain
            ? (long) (LIMIT * Math.min(MOST_GAINED_BY_SAMPLING, 1 / grain.sampleRate()))
            : LIMIT;
    // A sink without pages takes a range whole.
    pageBytes = sink instanceof Grain grain ? grain.pageBytes() : Long.MAX_VALUE;
  }

  /** {@code what} is the plural of the thing that a row counts. */
  static Expansion ofKeys(String what, TraceSink sink) {
    return new Expansion(what, "--sample", List.of("--sample", "0.001"), sink);
  }

  static Expansion ofPages(TraceSink sink) {
    return new Expansion(
        "pages", "a larger --page-size or --sample", List.of("--page-size", "4MiB"), sink);
  }

  long pagesIn(long bytes) {
    return bytes <= 0 ? 0 : (bytes - 1) / pageBytes + 1;
  }

  void rehearse(InputTable table, Input input, ToLongFunction<Cells> references)
      throws IOException {
    try (Input start = input.rehearsal()) {
      table.readRows(
          start,
          row -> {
            total = LongMath.saturatedAdd(total, references.applyAsLong(row));
            refuseIfOver(total, "the rows up to here name");
          });
    }
  }

  /** Returns the references of one row, if they are within the limit. */
  long allow(long references) {
    refuseIfOver(references, "this row names");
    return references;
  }

  private void refuseIfOver(long references, String subject) {
    if (references > limit) {
      throw new InputException(
              String.format(
                  Locale.ROOT,
                  "%s %,d %s, which passes the limit of %,d for so short a text; if that is right, %s raises it",
                  subject,
                  references,
                  what,
                  limit,
                  remedy))
          .trying(options);
    }
  }
}
