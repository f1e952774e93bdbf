package dev.hitcurve.trace;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The two forms of {@link Attributes#SALT_ID}. A plain id is eight hexadecimal digits, against
 * which a guessed phrase is cheap to check. A hardened id is a slow function of the plain one.
 */
public final class SaltIds {
  private static final String HARDENED = "pbkdf2-";
  private static final int PLAIN_LENGTH = 8;
  private static final int ITERATIONS = 200_000;
  private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

  private SaltIds() {}

  /** Whether two ids, each of either form, stand for the same salt. */
  public static boolean match(String a, String b) {
    return a.equals(b) || hardensTo(a, b) || hardensTo(b, a);
  }

  /** Takes a tenth of a second or more, the first time for each id. */
  public static String harden(String plain) {
    String hardened = KNOWN.get(plain);
    if (hardened == null) {
      long key = Pbkdf2.derive(bytes(plain), bytes("hitcurve saltId"), ITERATIONS);
      String digits = Long.toHexString(key);
      hardened = HARDENED + "0".repeat(16 - digits.length()) + digits;
      KNOWN.put(plain, hardened);
    }
    return hardened;
  }

  private static boolean hardensTo(String plain, String hardened) {
    return plain.length() == PLAIN_LENGTH
        && hardened.startsWith(HARDENED)
        && harden(plain).equals(hardened);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
