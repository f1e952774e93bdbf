package dev.hitcurve.agent.facade;

import dev.hitcurve.agent.cache.Batches;
import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Getter;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import org.jspecify.annotations.Nullable;

/** A library whose caches are known by a public type, and may be layers over other caches. */
public abstract class FacadeLibrary extends CacheLibrary {
  /** One for all libraries, since a layer may ask the cache inside for its name. */
  private static final Getter NAME = new Getter("getName");

  protected final NamedType type;

  protected FacadeLibrary(String name, String typeName) {
    super(name);
    type = new NamedType(typeName);
  }

  /** A probe calls this for each class that may be one of its caches. */
  public static void learn(ClassHeader type) {
    NAME.learn(type);
  }

  /** Hooks may be in classes that are no caches, since supertypes are unknown while weaving. */
  public final void builtIfOwn(Object cache) {
    if (type.isInstance(cache)) {
      built(cache);
    }
  }

  public final @Nullable Call begin(@Nullable Object cache, @Nullable Object key, int kind) {
    return cache != null && key != null && type.isInstance(cache)
        ? Call.begin(this, cache, key, FacadePlaces.kind(kind))
        : null;
  }

  /**
   * A lookup that loads returns a value like one that hits, so only the loader's call tells of a
   * miss. The keys are null if it is the call's own that has missed.
   */
  public final @Nullable Call loading(@Nullable Object keys, boolean several) {
    Call call = Call.within(this);
    if (call == null || call.kind() == Call.Kind.OTHER || call.isLoading()) {
      return null;
    }
    if (keys == null || call.kind() == Call.Kind.LOAD) {
      call.miss();
    } else {
      Object[] missed = several ? Batches.keys(call.stream(), keys) : new Object[] {keys};
      for (int i = 0; missed != null && i < missed.length; i++) {
        if (call.note(missed[i])) {
          call.stream().lookup(missed[i], false);
        }
      }
    }
    call.setLoading(true);
    return call;
  }

  @Override
  protected @Nullable Object coreOf(Object facade) throws ReflectiveOperationException {
    return type.isInstance(facade) ? facade : null;
  }

  /** An application may implement the type in a package that also holds its callers. */
  @Override
  protected String[] internalClasses(Object cache) {
    return CallSite.classesOf(cache);
  }

  /** The cache of the same library and name that this one passes its calls on to. */
  protected final @Nullable Object decoratedBy(Object cache) {
    String name = nameOf(cache);
    for (Object held : Fields.heldBy(cache)) {
      if (held != cache && type.isInstance(held) && (name == null || name.equals(nameOf(held)))) {
        return held;
      }
    }
    return null;
  }

  protected static @Nullable String nameOf(Object cache) {
    return NAME.of(cache, "name", "cacheName") instanceof String name ? name : null;
  }
}
