package dev.hitcurve.input.format.raw;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * Text is handled as UTF-8 bytes. Keys are only compared, so a code page passes through unchanged
 * and need not be known; only UTF-16 and UTF-32 are converted.
 */
public final class TextEncoding {
  /** Control characters that turn up in text: bell to carriage return, Ctrl-Z and escape. */
  private static final int USUAL_CONTROLS = 0b1111111 << 7 | 1 << 0x1a | 1 << 0x1b;

  private TextEncoding() {}

  /** For names and messages: UTF-8 if it is valid, else Latin-1, in which no two texts merge. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0
        ? text
        : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  static Charset of(byte[] start) {
    int mark = ByteBuffer.wrap(Arrays.copyOf(start, Integer.BYTES)).getInt();
    if (mark == 0xfffe0000 && start.length >= Integer.BYTES) {
      return Charset.forName("UTF-32LE");
    }
    if (mark == 0x0000feff) {
      return Charset.forName("UTF-32BE");
    }
    if (mark >>> 16 == 0xfffe || isUnmarked(start, ByteOrder.LITTLE_ENDIAN)) {
      return StandardCharsets.UTF_16LE;
    }
    return mark >>> 16 == 0xfeff || isUnmarked(start, ByteOrder.BIG_ENDIAN)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  /** A little damage is allowed, so that it is reported with its line. */
  static boolean looksLikeText(byte[] start) {
    int strange = 0;
    for (byte next : start) {
      strange += isStrange(next & 0xff) ? 1 : 0;
    }
    return strange <= start.length / 50;
  }

  /** Malformed text ends the stream with a {@link CharacterCodingException}. */
  public static InputStream asUtf8(InputStream in, Charset encoding) throws IOException {
    return encoding.equals(StandardCharsets.UTF_8)
        ? in
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, encoding.newDecoder()))
            .setCharset(StandardCharsets.UTF_8)
            .get();
  }

  /** UTF-16 without a byte-order mark: lines of mostly ASCII. */
  private static boolean isUnmarked(byte[] start, ByteOrder order) {
    ByteBuffer units = ByteBuffer.wrap(start).order(order);
    int ascii = 0;
    boolean lineEnds = false;
    while (units.remaining() >= Character.BYTES) {
      char unit = units.getChar();
      if (isStrange(unit)) {
        return false;
      }
      ascii += unit < 0x80 ? 1 : 0;
      lineEnds |= unit == '\n' || unit == '\r';
    }
    return lineEnds && ascii > start.length / 3;
  }

  private static boolean isStrange(int character) {
    return character < ' ' && (USUAL_CONTROLS >>> character & 1) == 0;
  }
}
