package dev.hitcurve.input.format.reader;

import org.jspecify.annotations.Nullable;

/**
 * What the user said about a trace file. Null leaves a choice to detection.
 *
 * @param skipBad whether to pass over unreadable records and report them, rather than fail
 */
public record ReadOptions(
    @Nullable String format, @Nullable ReadAs readAs, boolean skipBad, TableOptions table) {
  public static ReadOptions ofFormat(@Nullable String format) {
    return new ReadOptions(format, null, false, TableOptions.DETECTED);
  }

  public ReadAs readAsOr(ReadAs usual) {
    return readAs == null ? usual : readAs;
  }
}
