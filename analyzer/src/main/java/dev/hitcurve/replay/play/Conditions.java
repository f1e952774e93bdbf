package dev.hitcurve.replay.play;

import dev.hitcurve.replay.admission.Admission;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.linux.Linux;
import org.jspecify.annotations.Nullable;

/**
 * What holds for every replay of a stream.
 *
 * @param expiry null for the stream's recorded expiry
 * @param ways the entries in each set, or {@link #FULLY_ASSOCIATIVE}
 */
public record Conditions(
    @Nullable Expiry expiry,
    int ways,
    @Nullable Admission admission,
    Warmup warmup,
    long readAheadBytes) {
  public static final int FULLY_ASSOCIATIVE = 0;
  public static final Conditions AS_RECORDED =
      new Conditions(null, FULLY_ASSOCIATIVE, null, Warmup.NONE, Linux.RECORDED_READ_AHEAD);

  public Conditions withExpiry(Expiry other) {
    return new Conditions(other, ways, admission, warmup, readAheadBytes);
  }

  public Conditions withWays(int other) {
    return new Conditions(expiry, other, admission, warmup, readAheadBytes);
  }

  public Conditions withAdmission(Admission other) {
    return new Conditions(expiry, ways, other, warmup, readAheadBytes);
  }

  public Conditions withWarmup(Warmup other) {
    return new Conditions(expiry, ways, admission, other, readAheadBytes);
  }

  public Conditions withReadAhead(long bytes) {
    return new Conditions(expiry, ways, admission, warmup, bytes);
  }
}
