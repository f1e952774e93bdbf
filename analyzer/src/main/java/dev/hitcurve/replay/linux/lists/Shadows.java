package dev.hitcurve.replay.linux.lists;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** What the latest evicted pages left behind, by {@code PageKey}. */
public final class Shadows {
  private final int fewestKept;
  private Long2LongOpenHashMap newer = new Long2LongOpenHashMap();
  private Long2LongOpenHashMap older = new Long2LongOpenHashMap();

  public Shadows(int fewestKept) {
    this.fewestKept = fewestKept;
  }

  public void put(long page, long shadow) {
    if (newer.size() >= fewestKept) {
      Long2LongOpenHashMap emptied = older;
      emptied.clear();
      older = newer;
      newer = emptied;
    }
    newer.put(page, shadow);
  }

  /** Returns the page's shadow, or {@link PageLists#NO_SHADOW}, and forgets it. */
  public long take(long page) {
    long shadow = newer.remove(page);
    return shadow != PageLists.NO_SHADOW ? shadow : older.remove(page);
  }
}
