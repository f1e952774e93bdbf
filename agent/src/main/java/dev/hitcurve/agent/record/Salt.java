package dev.hitcurve.agent.record;

import dev.hitcurve.trace.Sampling;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The secret that goes into every key hash. It is never written to the trace. */
public record Salt(long first, long second) {
  static Salt of(@Nullable String phrase) {
    if (phrase == null) {
      return random();
    }
    long first = 1;
    long second = 2;
    for (int i = 0; i < phrase.length(); i++) {
      first = Sampling.mix(first + second + phrase.charAt(i));
      second = Sampling.mix(second ^ first) + i;
    }
    return new Salt(first, second);
  }

  /** Tells salts apart, with too few bits to give a random one away. A phrase can be guessed. */
  String id() {
    return Long.toHexString(Sampling.mix(Sampling.mix(first) ^ second) >>> 32 | 1L << 32)
        .substring(1);
  }

  /** SecureRandom would settle the security providers before the application could. */
  private static Salt random() {
    try (InputStream in = new FileInputStream("/dev/urandom")) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(2 * Long.BYTES));
      return new Salt(bytes.getLong(), bytes.getLong());
    } catch (IOException e) {
      UUID random = UUID.randomUUID();
      return new Salt(random.getMostSignificantBits(), random.getLeastSignificantBits());
    }
  }
}
