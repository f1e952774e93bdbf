package dev.hitcurve.input.format.reader;

import org.jspecify.annotations.Nullable;

/**
 * What the user said about a trace file. Null leaves a choice to detection.
 *
 * @param skipBad whether to pass over unreadable records and report them, rather than fail
 * @param sectorsAs how to take reads and writes of a disk's sectors, unless {@code readAs} says
 */
public record ReadOptions(
    @Nullable String format,
    @Nullable ReadAs readAs,
    boolean skipBad,
    TableOptions table,
    ReadAs sectorsAs) {
  public ReadOptions(
      @Nullable String format, @Nullable ReadAs readAs, boolean skipBad, TableOptions table) {
    this(format, readAs, skipBad, table, ReadAs.KEYS);
  }

  public static ReadOptions ofFormat(@Nullable String format) {
    return new ReadOptions(format, null, false, TableOptions.DETECTED);
  }

  public ReadAs readAsOr(ReadAs usual) {
    return readAs == null ? usual : readAs;
  }

  /** These options for a trace that is known to read and write sectors. */
  public ReadOptions forSectors() {
    return readAs == null && sectorsAs == ReadAs.PAGES
        ? new ReadOptions(format, sectorsAs, skipBad, table)
        : this;
  }
}
