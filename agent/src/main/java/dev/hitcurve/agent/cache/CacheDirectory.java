package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;

/** The caches that one recording has met. It keeps none of them alive. */
public final class CacheDirectory {
  static final Slot<CacheDirectory> SLOT = new Slot<>();

  private final Recording recording;
  private final CacheStreams streams;
  private final WeakIdentityMap<CacheStream> used = new WeakIdentityMap<>();
  private final WeakIdentityMap<CallSite> builders = new WeakIdentityMap<>();

  private final WeakIdentityMap<Alias> aliases = new WeakIdentityMap<>();

  /** The name that a cache has in a library that wraps it. */
  record Alias(String name, String library) {}

  private CacheDirectory(Recording recording) {
    this.recording = recording;
    this.streams = new CacheStreams(recording);
  }

  public static void open(Context context) {
    context.fill(SLOT, new CacheDirectory(context.recording()));
  }

  void built(CacheLibrary library, Object cache) {
    // A constructor may call another.
    if (builders.get(cache) == null) {
      builders.putIfAbsent(cache, CallSite.outside(library.internalClasses(cache)));
    }
  }

  synchronized void rename(Object cache, Alias alias) {
    if (aliases.get(cache) == null) {
      aliases.putIfAbsent(cache, alias);
      CacheStream stream = used.get(cache);
      if (stream != null && !streams.rename(stream, alias)) {
        used.remove(cache);
        builders.remove(cache);
      }
    }
  }

  synchronized void mute(Object cache) {
    used.remove(cache);
    used.putIfAbsent(cache, CacheStream.IGNORED);
  }

  CacheStream streamOf(CacheLibrary library, Object cache) {
    CacheStream stream = used.get(cache);
    return stream != null ? stream : firstUse(library, cache);
  }

  CacheStream streamIfUsed(Object cache) {
    CacheStream stream = used.get(cache);
    return stream != null ? stream : CacheStream.IGNORED;
  }

  /** The library's code runs before the lock is taken, since it may take locks of its own. */
  private CacheStream firstUse(CacheLibrary library, Object cache) {
    CacheSettings settings = new CacheSettings();
    settings.set(Attributes.LIBRARY, library.name);
    try {
      library.describe(cache, settings);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      recording.misfit(
          "settings." + library.name,
          "A " + library.name + " cache is not recorded: its settings cannot be read (" + e + ").");
      settings.ignore();
    }
    CallSite site = builders.get(cache);
    if (site == null || !recording.isLive()) {
      settings.set(Attributes.WARM, true);
    }
    if (site == null) {
      site = CallSite.outside(library.internalClasses(cache));
    } else {
      settings.attributes.putIfAbsent(Attributes.BUILT_AT, site.frame());
    }
    synchronized (this) {
      Alias alias = aliases.get(cache);
      if (alias != null) {
        settings.name(alias.name());
        settings.set(Attributes.NAMED_BY, alias.library());
      }
      CacheStream stream = used.get(cache);
      return stream != null
          ? stream
          : used.putIfAbsent(cache, streams.create(settings, site, library.internalClasses(cache)));
    }
  }
}
