package dev.hitcurve.input.format.raw;

import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** One line at a time as a range of bytes, without copying. LF, CR and CR LF all end a line. */
public final class Lines {
  private static final int MAX_BYTES = 4 << 20;
  private static final int MAX_JOINED = 100;

  private final InputStream in;
  private final BooleanSupplier cutOff;
  private byte[] bytes;
  private int limit;
  private boolean exhausted;
  private int start;
  private int end;
  private int following;
  private long number;
  private int joined;
  private int firstLineBytes;
  private boolean holdsZero;

  /** {@code cutOff} says whether text after the last line end is only part of a line. */
  public Lines(InputStream in, int bufferBytes, BooleanSupplier cutOff) {
    bytes = new byte[bufferBytes];
    this.in = in;
    this.cutOff = cutOff;
  }

  /** Holds the current line, until the next move. */
  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Counted from 1. */
  public long number() {
    return number;
  }

  public String text() {
    return TextEncoding.decode(bytes, start, end);
  }

  public boolean next() throws IOException {
    start = following;
    number += 1 + joined;
    joined = 0;
    holdsZero = false;
    if (!findEnd()) {
      return false;
    }
    // Joined files have a byte-order mark at the start of each part.
    while (end - start >= 3
        && bytes[start] == (byte) 0xef
        && bytes[start + 1] == (byte) 0xbb
        && bytes[start + 2] == (byte) 0xbf) {
      start += 3;
    }
    firstLineBytes = following - start;
    if (holdsZero) {
      throw new BadRecordException("it holds zero bytes, which text does not");
    }
    return true;
  }

  /** Adds the next line to the current one. If there is none, or too many, undoes all joins. */
  public boolean join() throws IOException {
    if (++joined < MAX_JOINED && findEnd()) {
      return true;
    }
    undoJoins();
    return false;
  }

  /** The lines that were joined will come again by themselves. */
  public void undoJoins() {
    following = start + firstLineBytes;
    joined = 0;
  }

  private boolean findEnd() throws IOException {
    int at = lineEndFrom(following);
    // One byte more tells CR from CR LF.
    while (at + 1 >= limit && !exhausted) {
      at -= start;
      refill();
      at = lineEndFrom(at);
    }
    if (at == limit && (at == following || cutOff.getAsBoolean())) {
      return false;
    }
    end = at;
    boolean pair = at + 1 < limit && bytes[at] == '\r' && bytes[at + 1] == '\n';
    following = Math.min(limit, at + (pair ? 2 : 1));
    return true;
  }

  private int lineEndFrom(int from) {
    for (int at = from; at < limit; at++) {
      int next = bytes[at] & 0xff;
      if (next <= '\r') {
        if (next == '\n' || next == '\r') {
          return at;
        }
        holdsZero |= next == 0;
      }
    }
    return limit;
  }

  private void refill() throws IOException {
    if (start > 0) {
      System.arraycopy(bytes, start, bytes, 0, limit - start);
      limit -= start;
      following -= start;
      start = 0;
    } else if (limit == bytes.length) {
      if (limit > MAX_BYTES) {
        throw new InputException("it passes the limit of 4 MiB a line");
      }
      bytes = Arrays.copyOf(bytes, Math.min(2 * limit, MAX_BYTES + 2));
    }
    try {
      int count = in.read(bytes, limit, bytes.length - limit);
      exhausted = count < 0;
      limit += Math.max(0, count);
    } catch (CharacterCodingException e) {
      throw new InputException(
          "here or a little later, the UTF-16 or UTF-32 text is damaged or cut off", e);
    }
  }
}
