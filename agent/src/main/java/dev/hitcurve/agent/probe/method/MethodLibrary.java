package dev.hitcurve.agent.probe.method;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.options.MethodName;
import dev.hitcurve.trace.Attributes;

/** Describes a probed method as a cache without a bound or a policy. */
final class MethodLibrary extends CacheLibrary {
  static final MethodLibrary INSTANCE = new MethodLibrary();

  /** Stands for the cache that one method of that name might have. */
  record Overload(MethodName name, String implementation) {}

  private MethodLibrary() {
    super("method");
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) {
    MethodName name = ((Overload) cache).name();
    String simpleName = name.type().substring(name.type().lastIndexOf('.') + 1);
    settings.name(simpleName.replace('$', '.') + "." + name.method());
    settings.set(Attributes.PROBE, name);
    settings.set(Attributes.BUILT_AT, name.type() + "." + name.method());
  }

  @Override
  protected String[] internalClasses(Object cache) {
    Overload overload = (Overload) cache;
    String method = "." + overload.name().method() + ".";
    return new String[] {overload.name().type() + method, overload.implementation() + method};
  }
}
