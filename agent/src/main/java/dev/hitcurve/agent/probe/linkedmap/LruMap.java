package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.HashMaps;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes cache events of what happens in one map. In access order even a read changes the map, so
 * the application's own lock guards this state too. In insertion order readers may share a lock,
 * and they all leave this state alike.
 */
final class LruMap {
  private static final LruMap IGNORED = new LruMap(CacheStream.IGNORED);

  final CacheStream stream;
  private final InferredBound bound;

  /** Whether the latest call was a miss or a check. */
  private boolean missed;

  /** Whether a write that looks for its key first is under way, and whether it overwrites. */
  private boolean writing;

  private boolean overwrites;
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

  /** The last parameter says whether a hit is followed by {@link #accessed}. */
  void lookedUp(@Nullable Object key, boolean hit, boolean touches) {
    begin(!hit);
    reading = hit && touches;
    stream.lookup(key, hit);
  }

  void checked(@Nullable Object key, boolean present) {
    begin(true);
    stream.checked(key, present);
  }

  /** Whether the key was there shows in what the map does next. */
  void writing(boolean evenIfPresent) {
    writing = true;
    overwrites = evenIfPresent;
  }

  void stored(@Nullable Object key, @Nullable Object value) {
    write(key, value, false);
  }

  /** An entry moves to the end of the order when it is read, and when it is overwritten. */
  void accessed(Map.Entry<?, ?> entry) {
    if (reading) {
      reading = false;
    } else {
      write(entry.getKey(), entry.getValue(), true);
    }
  }

  void trimming() {
    trimming = true;
  }

  void trimmed(Object map) {
    trimming = false;
    bound.inserted(HashMaps.sizeOf(map));
  }

  void browsing(Object map) {
    browsing = true;
    stream.browsed(HashMaps.sizeOf(map));
  }

  /** Code that evicts outside {@code removeEldestEntry} finds its victim through a view. */
  void unlinking(Object map, Map.Entry<?, ?> entry, boolean eldest) {
    boolean afterMiss = missed;
    missed = false;
    writing = false;
    if (trimming) {
      bound.trimmed();
    } else if (!(eldest && browsing && bound.isEviction(HashMaps.sizeOf(map) + 1, afterMiss))) {
      stream.remove(entry.getKey());
      return;
    }
    if (browsing) {
      stream.endBrowsing();
    }
  }

  private void write(@Nullable Object key, @Nullable Object value, boolean present) {
    boolean stores = !writing || overwrites || !present;
    if (writing) {
      stream.lookupToWrite(key, present, overwrites);
    }
    begin(false);
    if (stores) {
      stream.put(key, value, CacheStream.NONE);
    }
  }

  private void begin(boolean miss) {
    missed = miss;
    writing = false;
    reading = false;
    trimming = false;
    browsing = false;
  }
}
