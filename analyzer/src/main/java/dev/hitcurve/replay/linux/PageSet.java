package dev.hitcurve.replay.linux;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.LongConsumer;

/** A set of {@code PageKey}s, 64 neighbours to a word. */
final class PageSet {
  private final Long2LongOpenHashMap words = new Long2LongOpenHashMap();

  boolean contains(long page) {
    return (words.get(page >>> 6) >>> page & 1) != 0;
  }

  /** The page must not be in the set. */
  void add(long page) {
    words.addTo(page >>> 6, 1L << page);
  }

  /** The page must be in the set. */
  void remove(long page) {
    if (words.addTo(page >>> 6, -(1L << page)) == 1L << page) {
      words.remove(page >>> 6);
    }
  }

  /** Those in the set from the first up to the end. */
  void forEach(long first, long end, LongConsumer action) {
    for (long page = first; page - end < 0; page = (page | 63) + 1) {
      for (long word = words.get(page >>> 6) >>> page; word != 0; word &= word - 1) {
        long found = page + Long.numberOfTrailingZeros(word);
        if (found - end < 0) {
          action.accept(found);
        }
      }
    }
  }

  /** How many pages in a row are in the set just before this one, up to {@code most}. */
  long runBefore(long page, long most) {
    long run = 0;
    while (run < most) {
      long last = page - 1 - run;
      int ones = Long.numberOfLeadingZeros(~(words.get(last >>> 6) << ~last));
      run += ones;
      if (ones <= (last & 63)) {
        break;
      }
    }
    return Math.min(run, most);
  }

  /** How many pages in a row are in the set from this one on, up to {@code most}. */
  long runFrom(long page, long most) {
    long run = 0;
    while (run < most) {
      long first = page + run;
      int ones = Long.numberOfTrailingZeros(~(words.get(first >>> 6) >>> first));
      run += ones;
      if (ones <= (~first & 63)) {
        break;
      }
    }
    return Math.min(run, most);
  }
}
