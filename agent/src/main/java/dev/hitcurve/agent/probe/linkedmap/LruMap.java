package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.cache.CacheStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes cache events of what happens in one map. In access order even a read changes the map, so
 * the application's own lock guards this state too.
 */
final class LruMap {
  private static final LruMap IGNORED = new LruMap(CacheStream.IGNORED);

  /** The map's latest lookup, while nothing else has happened since. */
  private enum Last {
    NOTHING,
    CHECK,
    MISS
  }

  final CacheStream stream;
  private final InferredBound bound;
  private Last last = Last.NOTHING;
  private long lastKey;
  private boolean reading;
  private boolean trimming;
  private boolean browsing;

  private LruMap(CacheStream stream) {
    this.stream = stream;
    bound = new InferredBound(stream);
  }

  static LruMap of(Object map) {
    CacheStream stream = LinkedMapLibrary.INSTANCE.streamOf(map);
    if (stream == CacheStream.IGNORED) {
      return IGNORED;
    } else if (stream.companion instanceof LruMap known) {
      return known;
    }
    LruMap made = new LruMap(stream);
    stream.companion = made;
    return made;
  }

  /** A {@code containsKey} and a {@code get} of the same key, side by side, are one lookup. */
  void lookedUp(@Nullable Object key, boolean hit) {
    long hash = last == Last.CHECK || !hit ? stream.hashOf(key) : 0;
    boolean repeated = last == Last.CHECK && hash == lastKey;
    begin(hit || repeated ? Last.NOTHING : Last.MISS, hash);
    reading = hit;
    if (!repeated) {
      stream.lookup(key, hit);
    }
  }

  void checked(@Nullable Object key, boolean present) {
    long hash = stream.hashOf(key);
    boolean repeated = last == Last.MISS && hash == lastKey;
    begin(repeated ? Last.NOTHING : Last.CHECK, hash);
    if (!repeated) {
      stream.lookup(key, present);
    }
  }

  void stored(@Nullable Object key, @Nullable Object value) {
    begin(Last.NOTHING, 0);
    stream.put(key, value, CacheStream.NONE);
  }

  /** An entry moves to the end of the order when it is read, and when it is overwritten. */
  void accessed(Map.Entry<?, ?> entry) {
    if (reading) {
      reading = false;
    } else {
      stored(entry.getKey(), entry.getValue());
    }
  }

  void trimming() {
    trimming = true;
  }

  void trimmed(Object map) {
    trimming = false;
    bound.inserted(LinkedMapLibrary.sizeOf(map));
  }

  void browsing() {
    browsing = true;
  }

  /** Code that evicts outside {@code removeEldestEntry} finds its victim through a view. */
  void unlinking(Object map, Map.Entry<?, ?> entry, boolean eldest) {
    boolean afterMiss = last != Last.NOTHING;
    last = Last.NOTHING;
    if (trimming) {
      bound.trimmed();
    } else if (!(eldest
        && browsing
        && bound.isEviction(LinkedMapLibrary.sizeOf(map) + 1, afterMiss))) {
      stream.remove(entry.getKey());
    }
  }

  private void begin(Last lookup, long key) {
    last = lookup;
    lastKey = key;
    reading = false;
    trimming = false;
    browsing = false;
  }
}
