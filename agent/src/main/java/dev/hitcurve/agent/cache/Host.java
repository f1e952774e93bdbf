package dev.hitcurve.agent.cache;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Software that keeps its entries in a cache of a known library, the store, and has its own names,
 * settings and idea of a lookup. The store's probe goes on recording what is stored and removed.
 * The host's hooks claim the store before they use it, and then add lookups with {@link
 * CacheStream#hostLookup}, or {@link CacheStream#hush} what the store would report.
 */
public abstract class Host extends CacheLibrary {
  private final boolean reportsAllLookups;

  /** The owner is the host's own object for the store. */
  record Claim(Host host, WeakReference<Object> owner) {}

  /** Unless it reports all lookups, the store's plain ones count too, each as one. */
  protected Host(String name, boolean reportsAllLookups) {
    super(name);
    this.reportsAllLookups = reportsAllLookups;
  }

  /**
   * Amends the settings that the store's library has read, by the same rules. The host sets {@code
   * namedBy} if the user configures the cache through it.
   */
  @Override
  protected abstract void describe(Object owner, CacheSettings settings)
      throws ReflectiveOperationException;

  /** The stream of the store. An owner without one may pass itself, and report all its calls. */
  public final CacheStream claim(@Nullable Object owner, @Nullable Object store) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null || owner == null || store == null
        ? CacheStream.IGNORED
        : directory.claim(this, owner, store, false);
  }

  /** The owner is about to empty its store for good, which says nothing about its successor. */
  public final void close(Object owner, @Nullable Object store) {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    if (directory != null && store != null) {
      directory.claim(this, owner, store, true).origin.replaced = true;
    }
  }

  final void mark(CacheStream stream, Object owner) {
    stream.setHosted(reportsAllLookups);
    stream.origin.claim = new Claim(this, new WeakReference<>(owner));
  }
}
