package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.cache.habit.Trails;
import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.profile.Profiles;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.agent.support.WeakIdentityTable;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The caches that one recording has met. It keeps none of them alive. A hook only notes a new cache
 * here, and the {@link Registrar} reads its settings on the profiling thread.
 */
public final class CacheDirectory implements Runnable {
  static final Slot<CacheDirectory> SLOT = new Slot<>();

  /** No flood, even if samples keep the profiling thread busy. */
  private static final int FEW_CACHES = 64;

  final Recording recording;
  private final Profiles profiles;
  private final List<CacheProbe> probes;
  private final WeakIdentityTable<CacheStream> table = new WeakIdentityTable<>();
  private final WeakIdentityMap<CacheStream> claimed = new WeakIdentityMap<>();
  private final Admission admission;
  final Trails trails = new Trails();

  /** The settings of caches that come in such numbers that they share a stream, by their class. */
  final Map<String, CacheSettings> crowds = new ConcurrentHashMap<>();

  /** The classes of which a cache's stack has been taken. */
  private final Set<String> locating = ConcurrentHashMap.newKeySet();

  private @Nullable Registrar registrar;

  private CacheDirectory(Recording recording, Profiles profiles, List<CacheProbe> probes) {
    this.recording = recording;
    this.profiles = profiles;
    this.probes = probes;
    admission = new Admission(table, recording);
  }

  public static void open(Context context, Profiles profiles, List<CacheProbe> probes) {
    CacheDirectory directory = new CacheDirectory(context.recording(), profiles, probes);
    context.recording().everySecond(directory);
    context.fill(SLOT, directory);
  }

  CacheStream streamOf(CacheLibrary library, Object cache) {
    CacheStream stream = table.get(cache);
    return stream != null && stream.used ? stream : firstUse(library, cache);
  }

  CacheStream streamIfUsed(Object cache) {
    CacheStream stream = table.get(cache);
    return stream != null && stream.used ? stream : CacheStream.IGNORED;
  }

  /** The cache's stream, whether or not it has been used. Null if there is no room for it. */
  @Nullable CacheStream admit(Object cache) {
    CacheStream stream = table.get(cache);
    if (stream != null || !admission.admits(cache)) {
      return stream;
    }
    Headroom.require();
    return table.putIfAbsent(cache, new CacheStream(cache, recording, trails));
  }

  @Nullable CacheStream built(CacheLibrary library, Object cache) {
    CacheStream stream = admit(cache);
    // A constructor may call another.
    if (stream != null && !stream.origin.built && !stream.used) {
      stream.origin.built = true;
      stream.origin.tenure.built();
      recording.profiler().later(new Locate(library, stream));
    }
    return stream;
  }

  CacheStream claim(Host host, Object owner, Object store, boolean closing) {
    CacheStream known = claimed.get(store);
    if (known != null) {
      return known;
    }
    Headroom.require();
    Registrar.Inner inner = store == owner ? new Registrar.Inner(host, owner) : innerOrNull(store);
    CacheStream stream = inner == null ? null : admit(inner.cache());
    if (inner == null || stream == null) {
      return claimed.putIfAbsent(store, CacheStream.IGNORED);
    }
    host.mark(stream, owner);
    if (stream.used) {
      recording.profiler().soon(new Reclaim(inner, stream));
    } else {
      stream.origin.closedUnused = closing;
    }
    return claimed.putIfAbsent(store, streamOf(inner.library(), inner.cache()));
  }

  /** The cache that a probe knows behind this object, if any. */
  Registrar.@Nullable Inner innerOf(Object held) throws ReflectiveOperationException {
    for (CacheProbe probe : probes) {
      Object core = probe.library().coreOf(held);
      if (core != null) {
        // What a host finds is its store.
        return probe.library() instanceof Host && core != held && innerOf(core) != null
            ? innerOf(core)
            : new Registrar.Inner(probe.library(), core);
      }
    }
    return null;
  }

  private Registrar.@Nullable Inner innerOrNull(Object store) {
    try {
      return innerOf(store);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  @Override
  public void run() {
    admission.sweepIfLarge();
  }

  private CacheStream firstUse(CacheLibrary library, Object cache) {
    CacheStream stream = admit(cache);
    if (stream == null) {
      return CacheStream.IGNORED;
    }
    Headroom.require();
    library.recognize(cache, stream);
    Profiler profiler = recording.profiler();
    synchronized (stream.origin) {
      if (stream.used) {
        return stream;
      }
      if (!stream.origin.built) {
        profiler.later(new Locate(library, stream));
      }
      if (!stream.origin.built || !recording.isLive()) {
        stream.origin.warm = true;
      }
      // A new profile takes every sample, which is too much for each of a crowd.
      if ((!profiler.isBusy() || table.size() <= FEW_CACHES)
          && !crowds.containsKey(stream.origin.className)) {
        stream.profile = new StreamProfile(profiler);
      }
      // Other threads go on only now, so a layer is always settled before the cache inside it.
      profiler.soon(new Settle(library, stream, cache));
      stream.used = true;
    }
    stream.mayStartOver();
    library.firstUsed(stream);
    return stream;
  }

  /** Stacks take time and heap, so of a flood of one class's caches only the first are located. */
  private boolean isOneOfMany(Origin origin) {
    return recording.profiler().isBusy()
        && table.size() > FEW_CACHES
        && locating.contains(origin.className);
  }

  private Registrar registrar() {
    if (registrar == null) {
      registrar = new Registrar(this, profiles);
    }
    return registrar;
  }

  /** Finds the code that builds or first uses a cache. */
  private final class Locate extends Profiler.Task {
    private final CacheLibrary library;
    private final CacheStream stream;
    private final @Nullable Throwable stack;

    Locate(CacheLibrary library, CacheStream stream) {
      this(library, stream, isOneOfMany(stream.origin) ? null : new Throwable());
    }

    private Locate(CacheLibrary library, CacheStream stream, @Nullable Throwable stack) {
      super(stack == null ? 1 : STACK);
      this.library = library;
      this.stream = stream;
      this.stack = stack;
      locating.add(stream.origin.className);
    }

    @Override
    protected void run() {
      registrar().locate(library, stream.get(), stream.origin, stack);
    }
  }

  /** For a store that was used before its host's first call, as may happen at an attach. */
  private final class Reclaim extends Profiler.Task {
    private final Registrar.Inner inner;
    private final CacheStream stream;

    Reclaim(Registrar.Inner inner, CacheStream stream) {
      super(1);
      this.inner = inner;
      this.stream = stream;
    }

    @Override
    protected void run() {
      registrar().reclaim(inner, stream);
    }
  }

  private final class Settle extends Profiler.Task {
    private final CacheLibrary library;
    private final CacheStream stream;

    /** A cache may be dropped right after its use. This holds it, unless the heap is needed. */
    private final SoftReference<Object> cache;

    Settle(CacheLibrary library, CacheStream stream, Object cache) {
      super(1);
      this.library = library;
      this.stream = stream;
      this.cache = new SoftReference<>(cache);
    }

    @Override
    protected void run() {
      // The thread that made this task may not have got that far yet.
      stream.used = true;
      Object held = cache.get();
      cache.clear();
      registrar().settle(library, held, stream);
    }
  }
}
