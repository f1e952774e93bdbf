package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Weaver;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A subclass inherits most of its methods, so the hooks go into the JDK's maps. They do only once
 * the application has such a map that the options select. {@code HashMap.get} and {@code put} never
 * get any.
 */
public final class LinkedMapProbe implements CacheProbe {
  static final Slot<LinkedMapProbe> SLOT = new Slot<>();

  private static final int MOST_WAITS = 64;
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  private final Profiler profiler;
  private final AtomicInteger waits = new AtomicInteger();

  /** After an attach, only hooks in {@code LinkedHashMap} can find the maps that exist already. */
  private final boolean searching;

  private volatile boolean wanted;
  private volatile boolean hooked;

  public LinkedMapProbe(Context context) {
    Recording recording = context.recording();
    profiler = recording.profiler();
    searching =
        recording.description().get(Attributes.ATTACHED) != null
            && Access.hasLoadedSubclass(LinkedHashMap.class);
    if (searching) {
      LinkedMapLibrary.warmUp();
    }
    context.fill(SLOT, this);
  }

  @Override
  public String subject() {
    return "LinkedHashMap";
  }

  @Override
  public Class<?> hookMethods() {
    return LinkedMapHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return LinkedMapLibrary.INSTANCE;
  }

  @Override
  public boolean weavesJdk() {
    return true;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (!type.isJdk()) {
      return mayBeCache(type) ? LinkedMapPlaces.subclass() : List.of();
    }
    if ((wanted || searching) && type.name().equals("java/util/LinkedHashMap")) {
      return LinkedMapPlaces.linkedHashMap();
    }
    return wanted && type.name().equals("java/util/HashMap")
        ? LinkedMapPlaces.hashMap()
        : List.of();
  }

  /**
   * The one time that a hook waits: the map's calls would go unseen until the profiling thread has
   * added the hooks, for which the JVM pauses anyway.
   */
  void awaitHooks(CacheStream map) {
    if (!hooked && waits.get() < MOST_WAITS) {
      waits.incrementAndGet();
      if (!profiler.catchUp(PATIENCE_NANOS)) {
        waits.set(MOST_WAITS);
      }
    }
    if (!hooked) {
      map.setWarm();
    }
  }

  /** Only the profiling thread calls this. */
  void hookTheJdk() {
    if (!wanted) {
      LinkedMapLibrary.warmUp();
      wanted = true;
      if (searching) {
        Weaver.reweave(HashMap.class);
      } else {
        Weaver.reweave(HashMap.class, LinkedHashMap.class);
      }
      hooked = true;
    }
  }

  private static boolean mayBeCache(ClassHeader type) {
    if (!type.hasClassFile()) {
      return LinkedHashMap.class.isAssignableFrom(Objects.requireNonNull(type.loaded()));
    }
    if (type.hasDirectSupertype("java/lang/Object")) {
      return false;
    }
    // The method may be added at any depth, and the hook asks whether the object is such a map.
    return (type.mayMention(EvictingClasses.METHOD) && EvictingClasses.note(type))
        || (type.hasDirectSupertype("java/util/LinkedHashMap") && type.mayMention("(IFZ)V"));
  }
}
