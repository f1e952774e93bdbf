package dev.hitcurve.agent.cache;

import org.jspecify.annotations.Nullable;

/** The way from a library's cache objects to their streams. A probe keeps one in a constant. */
public abstract class CacheLibrary {
  final String name;

  /** Takes the trace's name for the library. */
  protected CacheLibrary(String name) {
    this.name = name;
  }

  /**
   * Reads a cache's settings, at its first use in a recording. The cache may be older than the
   * agent, so all must come from the object itself.
   */
  public abstract void describe(Object cache, CacheSettings settings)
      throws ReflectiveOperationException;

  /**
   * Which frames of a call on this cache are not the application's; see {@link CallSite#outside}.
   */
  protected String[] internalClasses(Object cache) {
    return new String[] {cache.getClass().getPackageName() + "."};
  }

  /** The object that this library's hooks see behind one that users hold; null for a stranger. */
  public @Nullable Object coreOf(Object facade) throws ReflectiveOperationException {
    return null;
  }

  /** Notes which code is building a cache. Call it from a hook on the constructor. */
  public final void built(Object cache) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    if (directory != null) {
      directory.built(this, cache);
    }
  }

  /** The cache's stream, which ignores calls if the cache is not being recorded. */
  public final CacheStream streamOf(Object cache) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null ? CacheStream.IGNORED : directory.streamOf(this, cache);
  }

  /** As {@link #streamOf}, but safe while the cache is being built: it never describes it. */
  public final CacheStream streamIfUsed(Object cache) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null ? CacheStream.IGNORED : directory.streamIfUsed(cache);
  }

  /** Gives the cache behind one of this library's its name, and leaves the recording to it. */
  protected final void nameInner(Object inner, String cacheName) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    if (directory != null) {
      directory.rename(inner, new CacheDirectory.Alias(cacheName, name));
    }
  }

  /** Stops recording the cache behind one of this library's, whose calls would count twice. */
  protected final void muteInner(Object inner) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    if (directory != null) {
      directory.mute(inner);
    }
  }
}
