package dev.hitcurve.library.setting;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The tier that bounds a cache, where that is sized in bytes. Replays count entries, and this turns
 * a number of them into the tier's own unit.
 *
 * @param name as in the attribute {@code tier}
 * @param entries how many fit in its present {@code bytes}
 * @param leastBytes the smallest size that the tiers above it allow
 */
public record ByteTier(String name, long bytes, long entries, long leastBytes) {
  private static final MathContext ROUNDED_UP = new MathContext(3, RoundingMode.UP);

  /** From here on, a whole mebibyte more is too little to show in a hit rate. */
  private static final long MANY_MEBIBYTES = 32;

  /** A size as it is written in a setting. */
  public record Amount(long count, boolean inMebibytes) {
    public long bytes() {
      return count << (inMebibytes ? 20 : 10);
    }
  }

  /** Empty unless the agent could measure its entries. */
  public static Optional<ByteTier> of(Description stream) {
    String name = stream.text(Attributes.TIER);
    long bytes = stream.number(Attributes.TIER_BYTES, 0);
    long entries = stream.number(Attributes.MAXIMUM_SIZE, 0);
    return name == null || bytes <= 0 || entries <= 0
        ? Optional.empty()
        : Optional.of(
            new ByteTier(name, bytes, entries, stream.number(Attributes.TIER_LEAST_BYTES, 0)));
  }

  /** Whether the cache's entries take no heap, or only as copies. */
  public static boolean isOutsideHeap(Description stream) {
    String name = stream.text(Attributes.TIER);
    return name != null && !name.equals("heap");
  }

  /** The name of its setting. */
  public String resource() {
    return isPersistent() ? "disk" : name;
  }

  public boolean isPersistent() {
    return name.equals("persistent-disk");
  }

  /** The size to set, for it to hold this many entries. */
  public Amount amountFor(Capacity size) {
    double exact = (double) size.limit() * (double) bytes / (double) entries;
    long kibibytes = (long) Math.ceil(Math.max((double) leastBytes, exact) / 1024);
    boolean large = kibibytes % 1024 == 0 || kibibytes >= MANY_MEBIBYTES * 1024;
    long count = large ? (kibibytes + 1023) / 1024 : kibibytes;
    return new Amount(
        size.limit() == entries ? count : BigDecimal.valueOf(count).round(ROUNDED_UP).longValue(),
        large);
  }
}
