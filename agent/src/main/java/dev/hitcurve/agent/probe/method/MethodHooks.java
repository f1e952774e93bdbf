package dev.hitcurve.agent.probe.method;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.key.Arguments;
import dev.hitcurve.agent.probe.method.MethodLibrary.Overload;
import org.jspecify.annotations.Nullable;

/** What the code woven into a probed method calls. */
final class MethodHooks {
  private MethodHooks() {}

  static boolean isInstance(int index, Object receiver) {
    MethodProbe probe = MethodProbe.SLOT.get();
    return probe != null && probe.family(index).includes(receiver.getClass());
  }

  static @Nullable Object called(
      int index,
      String descriptor,
      String implementation,
      @Nullable Object receiver,
      @Nullable Object[] arguments) {
    MethodProbe probe = MethodProbe.SLOT.get();
    if (probe == null) {
      return null;
    }
    Call outer = Call.within(MethodLibrary.INSTANCE);
    if (outer != null && probe.family(index).isOverridden(receiver, implementation, descriptor)) {
      // Only a call of super gets here, and its override has been recorded.
      return null;
    }
    Overload overload = probe.overloads(index).of(receiver, descriptor, implementation);
    if (overload == null) {
      return null;
    }
    if (outer != null && passesOn(outer, overload, arguments)) {
      return null;
    }
    Object key = keyOf(arguments);
    // Until it is loading, the call keeps out any that an argument's hashCode makes.
    Call call = Call.begin(MethodLibrary.INSTANCE, overload, key, Call.Kind.LOAD);
    if (call == null) {
      return null;
    }
    CacheStream stream = call.stream();
    if (outer != null && outer.isOn(overload) && stream.hashOf(outer.key()) == stream.hashOf(key)) {
      // A proxy is passing its call on.
      call.end();
      return null;
    }
    stream.lookupOrLoad(key);
    call.setLoading(true);
    return call;
  }

  static long now() {
    return System.nanoTime();
  }

  static void returned(@Nullable Object token, long start, @Nullable Object result) {
    if (token instanceof Call call) {
      long nanos = System.nanoTime() - start;
      call.setLoading(false);
      call.stream().computed(call.key(), result, nanos);
      call.end();
    }
  }

  static void end(@Nullable Object token) {
    if (token instanceof Call call) {
      call.end();
    }
  }

  /** Whether one instance's overload hands its first argument to another, as one request. */
  private static boolean passesOn(Call outer, Overload inner, @Nullable Object[] arguments) {
    return inner.instance() != null
        && outer.stream().get() instanceof Overload caller
        && caller.instance() == inner.instance()
        && !outer.isOn(inner)
        && arguments.length > 0
        && (outer.key() instanceof Arguments all ? all.first() : outer.key()) == arguments[0];
  }

  private static @Nullable Object keyOf(@Nullable Object[] arguments) {
    Object only = arguments.length == 1 ? arguments[0] : null;
    return only == null || only.getClass().isArray() ? new Arguments(arguments) : only;
  }
}
