package dev.hitcurve.agent.probe.method;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/** Describes a probed method as a cache without a bound or a policy. */
final class MethodLibrary extends CacheLibrary {
  static final MethodLibrary INSTANCE = new MethodLibrary();

  /**
   * Stands for the cache that one method of that name might have.
   *
   * @param instance stands for the receiver if instances are kept apart
   */
  record Overload(MemberName name, String implementation, @Nullable Object instance) {}

  private MethodLibrary() {
    super("method");
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) {
    MemberName name = ((Overload) cache).name();
    settings.name(name.streamName());
    settings.set(Attributes.PROBE, name);
    settings.set(Attributes.BUILT_AT, name.type() + "." + name.member());
  }

  @Override
  protected String[] internalClasses(Object cache) {
    Overload overload = (Overload) cache;
    String method = "." + overload.name().member() + ".";
    return new String[] {overload.name().type() + method, overload.implementation() + method};
  }
}
