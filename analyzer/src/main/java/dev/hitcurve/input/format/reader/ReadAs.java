package dev.hitcurve.input.format.reader;

import java.util.Locale;

/** What the records of another tool's trace stand for. */
public enum ReadAs {
  /** Every record is one lookup, which loads its key on a miss. */
  KEYS,
  /** Every record reads or writes a range of bytes. */
  PAGES,
  /** Every record is a lookup, a put or a removal, as its operation says. */
  CALLS;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
