package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.CacheStream;
import java.lang.ref.WeakReference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands for the cache that one object keeps in a probed field, whichever map that holds. */
final class Memo {
  // What a method may do with the map that no hook follows.
  static final int ESCAPES = 1;
  static final int SWEEPS = 2;
  static final int LIMITS = 4;

  final ProbedField field;
  final OwnLimit limit = new OwnLimit();

  /** Whether a hook saw the first map go into the field. */
  final boolean seenStored;

  /** Whether a null from {@code get} may be a cached one. */
  volatile boolean holdsNull;

  private volatile WeakReference<Map<?, ?>> map;
  private volatile boolean warm;
  private volatile boolean used;
  private int gapsTold;

  Memo(ProbedField field, Map<?, ?> first, boolean seenStored) {
    this.field = field;
    this.seenStored = seenStored;
    map = new WeakReference<>(first);
    warm = !JdkMaps.isEmpty(first, seenStored);
  }

  @Nullable Map<?, ?> map() {
    return map.get();
  }

  boolean isWarm() {
    return warm;
  }

  /** A new, empty map in the field is a way to clear the cache. */
  void hold(Map<?, ?> next, boolean written) {
    if (map.refersTo(next)) {
      return;
    }
    map = new WeakReference<>(next);
    boolean empty = JdkMaps.isEmpty(next, written);
    if (!used) {
      warm = !empty;
    } else if (empty) {
      stream().cleared();
    } else {
      stream().unmodelled("entries that come with a new map in the field");
    }
  }

  CacheStream stream() {
    CacheStream stream = FieldLibrary.INSTANCE.streamOf(this);
    if (!used) {
      used = true;
      field.used = true;
    }
    int gaps = field.gaps;
    if (gaps != gapsTold) {
      gapsTold = gaps;
      tell(stream, gaps & ESCAPES, "calls by other classes that the map is handed to");
      tell(stream, gaps & SWEEPS, "removals through the map's views");
      tell(stream, gaps & LIMITS, "a limit that the code keeps by the map's size");
    }
    return stream;
  }

  void stored(@Nullable Object key, @Nullable Object value) {
    if (value == null) {
      holdsNull = true;
    }
    limit.stored();
    stream().put(key, value, CacheStream.NONE);
  }

  /** Whether the removal that is about to happen is an eviction, which a replay makes by itself. */
  boolean evicts(Object from) {
    return limit.isEviction(stream(), JdkMaps.sizeOf(from));
  }

  private static void tell(CacheStream stream, int gap, String setting) {
    if (gap != 0) {
      stream.unmodelled(setting);
    }
  }
}
