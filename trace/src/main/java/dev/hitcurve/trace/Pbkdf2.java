package dev.hitcurve.trace;

import java.util.Arrays;

/**
 * PBKDF2 with HMAC-SHA-256 (RFC 8018, FIPS 180-4), for inputs that fit one block. The JDK's own
 * would settle the security providers before a recorded application could configure them.
 */
final class Pbkdf2 {
  private static final int BLOCK_WORDS = 16;
  private static final int BLOCK_BYTES = 64;
  private static final int HASH_WORDS = 8;
  private static final int ROUNDS = 64;
  private static final int[] INITIAL = new int[HASH_WORDS];
  private static final int[] CONSTANTS = new int[ROUNDS];

  static {
    // The standard's constants are the fractions of the roots of the first primes.
    for (int number = 2, found = 0; found < ROUNDS; number++) {
      int divisor = 2;
      while (number % divisor != 0) {
        divisor++;
      }
      if (divisor == number) {
        if (found < HASH_WORDS) {
          INITIAL[found] = (int) (long) (StrictMath.sqrt(number) * 0x1p32);
        }
        CONSTANTS[found++] = (int) (long) (StrictMath.cbrt(number) * 0x1p32);
      }
    }
  }

  private Pbkdf2() {}

  /** The first 64 bits of the key. The password has at most 64 bytes, and the salt at most 51. */
  static long derive(byte[] password, byte[] salt, int iterations) {
    int[] inner = keyed(password, 0x36363636);
    int[] outer = keyed(password, 0x5c5c5c5c);
    byte[] first = Arrays.copyOf(salt, salt.length + Integer.BYTES + 1);
    first[first.length - 2] = 1;
    first[first.length - 1] = (byte) 0x80;
    int[] block = words(first);
    block[BLOCK_WORDS - 1] = (BLOCK_BYTES + first.length - 1) * Byte.SIZE;
    long key = 0;
    for (int i = 0; i < iterations; i++) {
      hash(inner, block);
      hash(outer, block);
      key ^= (long) block[0] << Integer.SIZE | Integer.toUnsignedLong(block[1]);
    }
    return key;
  }

  private static int[] keyed(byte[] password, int pad) {
    int[] block = words(password);
    for (int i = 0; i < BLOCK_WORDS; i++) {
      block[i] ^= pad;
    }
    hash(INITIAL, block);
    return Arrays.copyOf(block, HASH_WORDS);
  }

  /** A block, with room after it for the message schedule. */
  private static int[] words(byte[] bytes) {
    int[] block = new int[ROUNDS];
    for (int i = 0; i < bytes.length; i++) {
      block[i / 4] |= (bytes[i] & 0xff) << (24 - 8 * (i % 4));
    }
    return block;
  }

  /** Replaces the block with its hash from this state, padded as a message's second block. */
  private static void hash(int[] state, int[] w) {
    for (int i = BLOCK_WORDS; i < ROUNDS; i++) {
      int x = w[i - 15];
      int y = w[i - 2];
      w[i] = w[i - 16] + (turn(x, 7, 18) ^ (x >>> 3)) + w[i - 7] + (turn(y, 17, 19) ^ (y >>> 10));
    }
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    int e = state[4];
    int f = state[5];
    int g = state[6];
    int h = state[7];
    for (int i = 0; i < ROUNDS; i++) {
      int choice = (e & f) ^ (~e & g);
      int majority = (a & b) ^ (a & c) ^ (b & c);
      int sum = h + (turn(e, 6, 11) ^ Integer.rotateRight(e, 25)) + choice + CONSTANTS[i] + w[i];
      h = g;
      g = f;
      f = e;
      e = d + sum;
      d = c;
      c = b;
      b = a;
      a = sum + (turn(b, 2, 13) ^ Integer.rotateRight(b, 22)) + majority;
    }
    w[0] = state[0] + a;
    w[1] = state[1] + b;
    w[2] = state[2] + c;
    w[3] = state[3] + d;
    w[4] = state[4] + e;
    w[5] = state[5] + f;
    w[6] = state[6] + g;
    w[7] = state[7] + h;
    w[HASH_WORDS] = 0x80000000;
    Arrays.fill(w, HASH_WORDS + 1, BLOCK_WORDS - 1, 0);
    w[BLOCK_WORDS - 1] = BLOCK_BYTES * Byte.SIZE + HASH_WORDS * Integer.SIZE;
  }

  private static int turn(int word, int once, int again) {
    return Integer.rotateRight(word, once) ^ Integer.rotateRight(word, again);
  }
}
