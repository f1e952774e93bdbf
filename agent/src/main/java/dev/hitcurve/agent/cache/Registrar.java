package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.profile.Profiles;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.profile.heap.Census;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.trace.Attributes;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads each cache's settings and gives it a stream. All of this is on the profiling thread. */
final class Registrar {
  private final CacheDirectory directory;
  private final Profiles profiles;

  private final StreamNames streams;

  /** By the cache's class. Caches that come faster than stacks can be read come from one loop. */
  private final Map<String, CallSite> latestSites = new HashMap<>();

  private final IdentityHashMap<RecordedStream, Latest> counted = new IdentityHashMap<>();

  /** A cache inside another, as the hooks of its own library see it. */
  record Inner(CacheLibrary library, Object cache) {}

  /** The way to a cache's entries, which keeps it no more alive than the application does. */
  static final class Holder implements Supplier<@Nullable Contents> {
    private final CacheLibrary library;
    private final WeakReference<Object> cache;
    private final @Nullable Holder inner;

    Holder(CacheLibrary library, Object cache, @Nullable Holder inner) {
      this.library = library;
      this.cache = new WeakReference<>(cache);
      this.inner = inner;
    }

    @Override
    public @Nullable Contents get() {
      Object held = cache.get();
      if (held == null) {
        return null;
      }
      Contents contents = inner == null ? library.contentsOf(held) : inner.get();
      if (contents == null || library.isClosed(held)) {
        return null;
      }
      contents.ownedBy(held);
      return contents;
    }
  }

  /** Of the caches that carry on one stream, the latest is counted. */
  private static final class Latest implements Supplier<@Nullable Contents> {
    Origin origin;
    Holder holder;

    Latest(Origin origin, Holder holder) {
      this.origin = origin;
      this.holder = holder;
    }

    @Override
    public @Nullable Contents get() {
      return origin.replaced ? null : holder.get();
    }
  }

  Registrar(CacheDirectory directory, Profiles profiles) {
    this.directory = directory;
    this.profiles = profiles;

    streams = new StreamNames(directory.recording);
  }

  /** The cache is null if it has been collected. */
  void locate(
      CacheLibrary library, @Nullable Object cache, Origin origin, @Nullable Throwable stack) {
    if (stack != null && cache != null) {
      latestSites.put(origin.className, profiles.siteOf(stack, library.internalClasses(cache)));
    }
    origin.site = latestSites.getOrDefault(origin.className, CallSite.UNKNOWN);
    if (streams.isSelected(origin.site.name())) {
      library.selected();
    }
  }

  /** The cache is null if it was collected before its turn. */
  void settle(CacheLibrary library, @Nullable Object cache, CacheStream stream) {
    Origin origin = stream.origin;
    if (origin.muted) {
      stream.ignore();
    } else if (cache != null) {
      CacheSettings settings = settingsOf(library, cache, origin);
      if (streams.assign(stream, settings, library.internalClasses(cache))) {
        directory.crowds.put(origin.className, settings);
      } else {
        follow(stream, new Holder(library, cache, settings.holder));
      }
    } else if (directory.crowds.containsKey(origin.className)) {
      streams.assign(
          stream, Objects.requireNonNull(directory.crowds.get(origin.className)), new String[0]);
    } else {
      directory.recording.warn(
          "dropped", "A cache was dropped before its settings were read, and is not recorded.");
      stream.ignore();
    }
  }

  private void follow(CacheStream cache, Holder holder) {
    RecordedStream stream = cache.stream();
    StreamProfile profile = cache.profile;
    if (stream == null || profile == null) {
      return;
    }
    Latest latest = counted.get(stream);
    if (latest != null) {
      latest.origin = cache.origin;
      latest.holder = holder;
    } else {
      latest = new Latest(cache.origin, holder);
      counted.put(stream, latest);
      profile.follow(
          new Census(
              directory.recording,
              stream.description(),
              profiles.allowance(),
              latest,
              cache.weighted,
              cache.origin.warm));
    }
  }

  private CacheSettings settingsOf(CacheLibrary library, Object cache, Origin origin) {
    CacheSettings settings = new CacheSettings(this, origin.name);
    settings.set(Attributes.LIBRARY, library.name);
    origin.site.describeOwner(settings.attributes);
    try {
      library.describe(cache, settings);
      if (origin.alias != null) {
        settings.name(origin.alias.name());
        settings.set(Attributes.NAMED_BY, origin.alias.library());
      }
      Host.Claim claim = origin.claim;
      Object owner = claim == null ? null : claim.owner().get();
      origin.claimRead = claim != null;
      if (claim != null && owner != null) {
        claim.host().describe(owner, settings);
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      directory.recording.misfit(
          "settings." + library.name,
          "A " + library.name + " cache is not recorded: its settings cannot be read (" + e + ").");
      settings.ignore();
    }
    if (origin.warm) {
      settings.set(Attributes.WARM, true);
    }
    if (origin.built) {
      settings.attributes.putIfAbsent(Attributes.BUILT_AT, origin.site.frame());
    }
    return settings;
  }

  @Nullable Inner innerOf(Object held) throws ReflectiveOperationException {
    return directory.innerOf(held);
  }

  /** Gives a settled cache what its host says of it. */
  void reclaim(Inner inner, CacheStream cache) {
    if (cache.origin.claimRead || cache.origin.muted) {
      return;
    }
    CacheSettings settings = settingsOf(inner.library(), inner.cache(), cache.origin);
    RecordedStream stream = cache.stream();
    if (stream == null || settings.renamed) {
      cache.origin.warm = true;
      cache.profile = null;
      settle(inner.library(), inner.cache(), cache);
    } else if (settings.attributes.containsKey(Attributes.NAMED_BY)) {
      stream.description().set(Attributes.NAMED_BY, settings.attributes.get(Attributes.NAMED_BY));
    }
  }

  void rename(Inner inner, Origin.Alias alias) {
    CacheStream stream = directory.admit(inner.cache());
    // A host has the setting, whatever lies above it.
    if (stream == null || stream.origin.alias != null || stream.origin.claim != null) {
      return;
    }
    stream.origin.alias = alias;
    if (streams.isSelected(alias.name())) {
      inner.library().selected();
    }
    if (stream.isSettled() && !streams.rename(stream, alias)) {
      stream.origin.warm = true;
      stream.profile = null;
      settle(inner.library(), inner.cache(), stream);
    }
  }

  void mute(Inner inner) {
    CacheStream stream = directory.admit(inner.cache());
    if (stream != null) {
      stream.origin.muted = true;
      stream.ignore();
    }
  }
}
