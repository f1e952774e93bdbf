package dev.hitcurve.agent.probe.guava;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.List;

/** Where Guava looks up, stores and removes. */
final class GuavaPlaces {
  private static final String KEY = "Ljava/lang/Object;";

  private static final String VALUE = "*.getValueReference(*";

  private GuavaPlaces() {}

  static List<Hook> map() {
    Value key = argument(0);
    Value call = Value.local(Object.class);
    Hook.Methods getAll = Hook.in("getAll(*");
    // Android's Guava has no methods that take functions.
    Hook.Methods compute = Hook.in("computeIfAbsent(*");
    Hook.Methods remaps = Hook.in("compute(*|merge(*");
    Hook.Methods others = Hook.in("computeIfPresent(*|removeIf(*");
    Hook.Methods both = Hook.in("compute(*|merge(*|computeIfPresent(*|removeIf(*");
    return List.of(
        Hook.in("<init>(*").onReturn("built", THIS),
        Hook.in("getIfPresent(*").onReturn("lookedUp", THIS, key, RESULT),
        Hook.in("get(" + KEY + ")*").onReturn("got", THIS, key, RESULT),
        getAll.onEntry("begin", THIS, key).into(call),
        getAll.beforeCall("*.loadAll(*", "loadingAll", call),
        getAll.onReturn("end", call),
        getAll.onThrow("end", call),
        compute.onEntry("begin", THIS, key).into(call).optional(),
        Hook.in("lambda$computeIfAbsent$*").beforeCall("*Function.apply(*", "computing").optional(),
        compute.onReturn("computed", call).optional(),
        compute.onThrow("end", call).optional(),
        Hook.in("remove(" + KEY + ")*").onEntry("removing", THIS, key),
        remaps.onEntry("beginCompute", THIS, key).into(call).optional(),
        others.onEntry("beginOther", THIS, key).into(call).optional(),
        both.onReturn("end", call).optional(),
        both.onThrow("end", call).optional(),
        Hook.in("containsKey(*").onReturn("checked", THIS, key, RESULT),
        Hook.in("clear()V").onEntry("clearing", THIS));
  }

  static List<Hook> segment() {
    Value map = THIS.field("map");
    Value key = argument(0);
    Value previous = Value.local(Object.class);
    Hook.Methods setValue = Hook.in("setValue(*");
    Hook.Methods put = Hook.in("put(*");
    Hook.Methods removal = Hook.in("remove(" + KEY + "I" + KEY + ")Z");
    Hook.Methods compute = Hook.in("compute(*");
    return List.of(
        Hook.in("get(*").beforeCall("*.recordHits(I)V", "hit", map, key),
        Hook.in("lockedGetOrLoad(*").beforeCall("*.recordHits(I)V", "hit", map, key),
        Hook.in("lockedGetOrLoad(*").beforeCall("*.loadSync(*", "missed", map, key),
        Hook.in("waitForLoadingValue(*").onEntry("waiting", map, argument(1)),
        setValue.afterCall(VALUE, "same", RESULT).into(previous),
        setValue.afterCall(
            "*.weigh(*", "stored", map, callArgument(0), callArgument(1), RESULT, previous),
        put.beforeCall("*.setValue(*", "lookedUpToPut", map, key, argument(3), constant(false)),
        put.beforeCall(
            "*.recordLockedRead(*", "lookedUpToPut", map, key, argument(3), constant(true)),
        removal.afterCall(VALUE, "same", RESULT).into(previous),
        removal.onReturn("removedIfEqual", map, key, previous, RESULT),
        compute.afterCall(VALUE, "same", RESULT).into(previous).optional(),
        compute.beforeCall("*ValueReference.compute(*", "remapping", map, key, previous).optional(),
        compute.onReturn("remapped", map, key, previous, RESULT).optional());
  }

  /** All views go through the entries with this. */
  static List<Hook> iterator() {
    return List.of(Hook.in("<init>(*").onReturn("browsing", argument(0)));
  }
}
