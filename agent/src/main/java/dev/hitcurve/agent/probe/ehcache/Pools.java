package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.PlainCollections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a cache's tiers. The lowest tier has every entry, and those above it only copies, so
 * it alone bounds the hit rate.
 *
 * @param tier the lowest, as the trace names it
 * @param size in bytes, or else in entries
 * @param entriesAbove the size of a heap tier above it that counts entries, or 0
 * @param bytesAbove the largest size of a tier above it that counts bytes, or 0
 */
record Pools(String tier, long size, boolean inBytes, long entriesAbove, long bytesAbove) {
  static final String HEAP = "heap";

  private static final List<String> DOWNWARDS = List.of("HEAP", "OFFHEAP", "DISK");
  private static final List<String> UNITS = List.of("B", "KB", "MB", "GB", "TB", "PB");

  /** Null if a tier is in a cluster, or shared with other caches. */
  static @Nullable Pools of(@Nullable Object resourcePools) {
    if (!(Fields.find(resourcePools, "pools") instanceof Map<?, ?> byType)
        || !PlainCollections.isPlain(byType)) {
      return null;
    }
    Object[] tiers = new Object[DOWNWARDS.size()];
    for (Object pool : byType.values()) {
      if (!(Fields.find(pool, "type") instanceof Enum<?> type && DOWNWARDS.contains(type.name()))) {
        return null;
      }
      tiers[DOWNWARDS.indexOf(type.name())] = pool;
    }
    Pools lowest = null;
    for (int level = 0; level < tiers.length; level++) {
      if (tiers[level] == null) {
        continue;
      }
      if (!(Fields.find(tiers[level], "unit") instanceof Enum<?> unit
          && Fields.find(tiers[level], "size") instanceof Long size)) {
        return null;
      }
      int power = UNITS.indexOf(unit.name());
      boolean persistent = Boolean.TRUE.equals(Fields.find(tiers[level], "persistent"));
      lowest =
          new Pools(
              level == 0 ? HEAP : level == 1 ? "offheap" : persistent ? "persistent-disk" : "disk",
              size << (10 * Math.max(0, power)),
              power >= 0,
              lowest == null ? 0 : lowest.inBytes ? lowest.entriesAbove : lowest.size,
              lowest != null && lowest.inBytes ? lowest.size : 0);
    }
    return lowest;
  }

  /** Ehcache's way of saying so is a heap of the most entries. */
  boolean isUnbounded() {
    return !inBytes && size == Long.MAX_VALUE;
  }
}
