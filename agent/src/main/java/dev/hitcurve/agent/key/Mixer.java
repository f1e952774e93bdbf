package dev.hitcurve.agent.key;

import dev.hitcurve.trace.Sampling;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Date;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Mixes values that hold no further keys into the state of a hash. */
final class Mixer {
  private static final long ODD = 0x9e3779b97f4a7c15L;

  private Mixer() {}

  static long add(long state, long word) {
    return Sampling.mix(state ^ word);
  }

  static long addText(long start, String text) {
    long state = start;
    int length = text.length();
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      long low = text.charAt(i) | (long) text.charAt(i + 1) << 16;
      state = add(state, low | (long) text.charAt(i + 2) << 32 | (long) text.charAt(i + 3) << 48);
    }
    long rest = 0;
    for (; i < length; i++) {
      rest = rest << 16 | text.charAt(i);
    }
    return add(state + length * ODD, rest);
  }

  static long addBytes(long start, ByteBuffer buffer) {
    long state = start;
    int i = buffer.position();
    for (; i + Long.BYTES <= buffer.limit(); i += Long.BYTES) {
      long word = buffer.getLong(i);
      state = add(state, buffer.order() == ByteOrder.BIG_ENDIAN ? word : Long.reverseBytes(word));
    }
    long rest = 0;
    for (; i < buffer.limit(); i++) {
      rest = rest << 8 | (buffer.get(i) & 0xff);
    }
    return add(state + buffer.remaining() * ODD, rest);
  }

  /** Agrees with {@code equalsIgnoreCase}. */
  static long addCaseless(long start, String text) {
    long state = start;
    for (int i = 0; i < text.length(); ) {
      int letter = text.codePointAt(i);
      state = add(state, Character.toLowerCase(Character.toUpperCase(letter)));
      i += Character.charCount(letter);
    }
    return add(state, text.length());
  }

  /** A timestamp is also a date, and may be finer. */
  @SuppressWarnings({"JavaUtilDate", "JavaInstantGetSecondsGetNano"})
  static long addDate(long start, Date date) {
    boolean timestamp = date.getClass().getName().equals("java.sql.Timestamp");
    return add(add(start, date.getTime()), timestamp ? date.toInstant().getNano() % 1_000_000 : 0);
  }

  /** Its {@code equals} differs between versions of the JDK. */
  static long addLocale(long start, Locale locale) {
    long state = addText(addText(start, locale.getLanguage()), locale.getCountry());
    state = addText(addText(state, locale.getScript()), locale.getVariant());
    return locale.hasExtensions() ? addText(state, locale.toLanguageTag()) : state;
  }

  /** Case does not count in the scheme, the host and the digits of escapes. */
  static long addUri(long start, URI uri) {
    String scheme = uri.getScheme();
    String host = uri.getHost();
    long state = addEscaped(addCaseless(start, scheme == null ? "" : scheme), uri.getRawFragment());
    if (uri.isOpaque()) {
      return addEscaped(state, uri.getRawSchemeSpecificPart());
    }
    state = addEscaped(addEscaped(state, uri.getRawPath()), uri.getRawQuery());
    return host == null
        ? addEscaped(state, uri.getRawAuthority())
        : add(addCaseless(addEscaped(state, uri.getRawUserInfo()), host), uri.getPort());
  }

  private static long addEscaped(long start, @Nullable String text) {
    if (text == null) {
      return add(start, -1);
    }
    long state = start;
    int from = 0;
    for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', from)) {
      state = addText(state, text.substring(from, at));
      from = Math.min(text.length(), at + 3);
      state = addCaseless(state, text.substring(at, from));
    }
    return addText(state, text.substring(from));
  }

  /** An element of an array of any primitive type, as 64 bits. */
  static long element(Object array, int index) {
    if (array instanceof byte[] bytes) {
      return bytes[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof long[] longs) {
      return longs[index];
    } else if (array instanceof boolean[] flags) {
      return flags[index] ? 1 : 0;
    }
    return Double.doubleToLongBits(java.lang.reflect.Array.getDouble(array, index));
  }
}
