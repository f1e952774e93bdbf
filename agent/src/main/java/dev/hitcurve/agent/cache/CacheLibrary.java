package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.record.Profiler;
import org.jspecify.annotations.Nullable;

/** The way from a library's cache objects to their streams. A probe keeps one in a constant. */
public abstract class CacheLibrary {
  static {
    // This runs as a library is first woven. A hook might be the first near the end of the stack.
    Rehearsal.run();
  }

  final String name;

  /** Takes the trace's name for the library. */
  protected CacheLibrary(String name) {
    this.name = name;
  }

  /**
   * Reads a cache's settings on the profiling thread, soon after its first use in a recording. It
   * calls nothing: the cache may be older than the agent, closed by now, or a mock, so all must
   * come from {@link Fields}.
   */
  protected abstract void describe(Object cache, CacheSettings settings)
      throws ReflectiveOperationException;

  /**
   * Tells the stream what hooks need from the first call on. This is on the application's thread.
   */
  protected void recognize(Object cache, CacheStream stream) {}

  /** The application's thread has just handed this cache to the profiling thread. */
  protected void firstUsed(CacheStream stream) {}

  /** The options select a cache of this library. This is on the profiling thread. */
  protected void selected() {}

  /**
   * Which frames of a call on this cache are not the application's; see {@link Profiles#siteOf}.
   */
  protected String[] internalClasses(Object cache) {
    return new String[] {cache.getClass().getPackageName() + "."};
  }

  /**
   * The object that this library's hooks see behind one that a layer holds; null for a stranger.
   */
  protected @Nullable Object coreOf(Object facade) throws ReflectiveOperationException {
    return null;
  }

  /** What the cache holds now, or null if that is unknown. The rules are {@link #describe}'s. */
  protected @Nullable Contents contentsOf(Object cache) {
    return null;
  }

  /** Whether it has been closed, which empties it. */
  protected boolean isClosed(Object cache) {
    return false;
  }

  /** Notes which code is building a cache. Call it from a hook on the constructor. */
  public final @Nullable CacheStream built(Object cache) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null ? null : directory.built(this, cache);
  }

  /** The cache's stream, which ignores calls if the cache is not being recorded. */
  public final CacheStream streamOf(Object cache) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null ? CacheStream.IGNORED : directory.streamOf(this, cache);
  }

  /** As {@link #streamOf}, but safe while the cache is being built: it does not count as a use. */
  public final CacheStream streamIfUsed(Object cache) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null ? CacheStream.IGNORED : directory.streamIfUsed(cache);
  }

  /** Has the profiling thread do something, after it has read the settings of the caches so far. */
  protected static void soon(Profiler.Task task) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    if (directory != null && !directory.recording.profiler().isSwamped()) {
      directory.recording.profiler().soon(task);
    }
  }
}
