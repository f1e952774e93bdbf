package dev.hitcurve.agent.profile.heap;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mean heap of a sample of the entries that are stored, for a cache whose contents cannot be
 * surveyed. What two samples in a row both reach is shared, such as a service that every value
 * points to, and belongs to neither.
 */
public final class StoredSizes {
  private static final int MOST_OBJECTS = 10_000;

  /** When memory is short, only this many objects nearest to the entry are remembered. */
  private static final int FEWEST_REMEMBERED = 32;

  /** Sorted identity hashes, which keep nothing alive. */
  private int[] reachedLast = {};

  private long lastKey;
  private long samples;
  private long endless;
  private long totalBytes;
  private volatile long mean = -1;

  /** Negative while it is not known. */
  public long mean() {
    return mean;
  }

  public void sample(Allowance allowance, long keyHash, @Nullable Object key, Object value) {
    if (samples > 0 && keyHash == lastKey) {
      return;
    }
    Unshared walk = new Unshared();
    walk.begin(MOST_OBJECTS);
    walk.root(key, 0);
    walk.root(value, 0);
    boolean whole = walk.walk();
    allowance.spareHashes += reachedLast.length;
    reachedLast = hashesOf(walk.reached(), Math.max(FEWEST_REMEMBERED, allowance.spareHashes));
    allowance.spareHashes -= reachedLast.length;
    lastKey = keyHash;
    // The first sample includes all that is shared, so it stands only until there is another.
    totalBytes += samples == 0 ? 0 : walk.bytes;
    endless += samples > 0 && !whole ? 1 : 0;
    // Values that lead on and on are linked to each other, and cannot be measured one by one.
    boolean linked = samples == 0 ? !whole : endless * 16 > samples;
    mean = linked ? -1 : samples == 0 ? walk.bytes : totalBytes / samples;
    samples++;
  }

  private static int[] hashesOf(List<Object> objects, int most) {
    int[] hashes = new int[Math.min(most, objects.size())];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = System.identityHashCode(objects.get(i));
    }
    Arrays.sort(hashes);
    return hashes;
  }

  private final class Unshared extends ObjectWalk {
    long bytes;

    Unshared() {
      super(List.of());
    }

    @Override
    int visit(Object object, int place, int mark) {
      if (Arrays.binarySearch(reachedLast, System.identityHashCode(object)) >= 0) {
        return STOP;
      }
      bytes += Footprint.of(object);
      return mark;
    }
  }
}
