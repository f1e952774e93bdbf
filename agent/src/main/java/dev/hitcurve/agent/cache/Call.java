package dev.hitcurve.agent.cache;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call on a cache that the current thread is inside. It lets a hook in a loader find the lookup
 * that caused it, and makes one event of a method that calls others of the same cache. A thread
 * reuses its instances.
 */
public final class Call {
  private static final ThreadLocal<Call> BOTTOM = new ThreadLocal<>();

  private final Call bottom;
  private final @Nullable Call outer;
  private @Nullable Call inner;
  private Call top = this;

  private @Nullable CacheLibrary library;
  private @Nullable Object cache;
  private @Nullable Object key;
  private CacheStream stream = CacheStream.IGNORED;
  private @Nullable Set<Long> bulkKeys;
  private Kind kind = Kind.OTHER;
  private boolean loading;
  private boolean missed;
  private boolean present;

  /** Whether the call may load. A loader that runs during any other answers no lookup. */
  public enum Kind {
    LOAD,
    BULK_LOAD,
    /** It looks its key up, and stores what a function makes of it. */
    COMPUTE,
    OTHER
  }

  private Call(@Nullable Call outer) {
    this.outer = outer;
    bottom = outer == null ? this : outer.bottom;
  }

  /** Returns null if this is only the cache's way of doing a call that has already begun. */
  public static @Nullable Call begin(
      CacheLibrary library, Object cache, @Nullable Object key, Kind kind) {
    CacheStream stream = library.streamOf(cache);
    Call top = top();
    if (top.cache == cache && !top.loading) {
      return null;
    }
    Call call = top.inner == null ? new Call(top) : top.inner;
    top.inner = call;
    call.library = library;
    call.cache = cache;
    call.key = key;
    call.kind = kind;
    call.stream = stream;
    call.loading = false;
    call.missed = false;
    call.present = false;
    call.bottom.top = call;
    return call;
  }

  /** The thread's innermost call on a cache of this library. */
  public static @Nullable Call within(CacheLibrary library) {
    Call call = top();
    while (call != null && call.library != library) {
      call = call.outer;
    }
    return call;
  }

  /** The thread's innermost call on a cache that is being recorded. */
  public static @Nullable Call recorded() {
    Call call = top();
    while (call != null && !call.stream.isLive()) {
      call = call.outer;
    }
    return call;
  }

  /** Also ends any call inside this one whose own hook did not get to run. */
  public void end() {
    for (Call call = this; call != null && call.cache != null; call = call.inner) {
      call.cache = null;
      call.key = null;
      call.bulkKeys = null;
      call.stream = CacheStream.IGNORED;
    }
    bottom.top = Objects.requireNonNull(outer);
  }

  public boolean isOn(Object other) {
    return cache == other;
  }

  public Kind kind() {
    return kind;
  }

  public CacheStream stream() {
    return stream;
  }

  /** The call's first argument, which in a bulk call holds the keys. */
  public @Nullable Object key() {
    return key;
  }

  /** The keys of a bulk call, as far as they can be read. */
  public Object[] keys() {
    Object[] keys = Batches.keys(stream, key);
    return keys == null ? new Object[0] : keys;
  }

  /** While the application's loader runs, calls on the cache are its own. */
  public void setLoading(boolean loading) {
    this.loading = loading;
    if (loading) {
      stream.sawLoad();
    }
  }

  public boolean isLoading() {
    return loading;
  }

  /** Records that the call's one key has missed, unless that is known. */
  public void miss() {
    if (!missed) {
      missed = true;
      stream.lookup(key, false);
    }
  }

  public boolean hasMissed() {
    return missed;
  }

  /** The key is in the cache, which the call's result may not show. */
  public void setPresent(boolean present) {
    this.present = present;
  }

  public boolean isPresent() {
    return present;
  }

  /** Notes a key of a bulk call, and returns whether it is new. */
  public boolean note(@Nullable Object bulkKey) {
    if (bulkKeys == null) {
      bulkKeys = new HashSet<>();
    }
    return bulkKeys.add(stream.hashOf(bulkKey));
  }

  public boolean hasNoted(@Nullable Object bulkKey) {
    return bulkKeys != null && bulkKeys.contains(stream.hashOf(bulkKey));
  }

  private static Call top() {
    Call bottom = BOTTOM.get();
    if (bottom == null) {
      bottom = new Call(null);
      BOTTOM.set(bottom);
    }
    return bottom.top;
  }
}
