package dev.hitcurve.replay.admission;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.keys.CountMinSketch;

/** Admits by a key's count in a {@link CountMinSketch}. */
abstract class SketchFilter implements Filter {
  final CountMinSketch sketch;

  private SketchFilter(int entries) {
    sketch = new CountMinSketch(entries);
  }

  static Filter onSighting(int entries, int needed) {
    return new SketchFilter(Math.max(entries, BloomSightings.FEWEST_ENTRIES)) {
      @Override
      public boolean admits(int key, Cache cache) {
        return needed == 1 || sketch.estimate(key) >= needed;
      }
    };
  }

  /** Admits a key that is more popular than the one it would evict. */
  static Filter tinyLfu(int entries) {
    return new SketchFilter(entries) {
      @Override
      public boolean admits(int key, Cache cache) {
        int victim = cache.victimFor(key);
        return victim == Cache.NO_KEY || sketch.estimate(key) > sketch.estimate(victim);
      }
    };
  }

  @Override
  public final void sighted(int key) {
    sketch.add(key);
  }
}
