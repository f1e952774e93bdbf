package dev.hitcurve.agent.probe.method;

import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.probe.method.MethodLibrary.Overload;
import dev.hitcurve.agent.support.WeakIdentityMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The overloads of one {@code probe=} that have been called, by their descriptors. */
final class Overloads {
  private final MemberName name;
  private final Map<String, Overload> shared = new ConcurrentHashMap<>();
  private final WeakIdentityMap<Map<String, Overload>> byInstance = new WeakIdentityMap<>();
  private volatile boolean called;

  Overloads(MemberName name) {
    this.name = name;
  }

  /** Null if the agent has no room for another instance. */
  @Nullable Overload of(@Nullable Object receiver, String descriptor, String implementation) {
    Object apart = name.each() ? receiver : null;
    Map<String, Overload> known = apart == null ? shared : byInstance.get(apart);
    Overload overload = known == null ? null : known.get(descriptor);
    if (overload != null) {
      return overload;
    }
    called = true;
    known = known == null ? new ConcurrentHashMap<>(2) : known;
    overload = new Overload(name, implementation, apart == null ? null : known);
    if (MethodLibrary.INSTANCE.built(overload) == null && apart != null) {
      return null;
    }
    Map<String, Overload> kept = apart == null ? known : byInstance.putIfAbsent(apart, known);
    return Objects.requireNonNullElse(kept.putIfAbsent(descriptor, overload), overload);
  }

  boolean wasCalled() {
    return called;
  }

  void forgetCollectedInstances() {
    byInstance.sweep();
  }
}
