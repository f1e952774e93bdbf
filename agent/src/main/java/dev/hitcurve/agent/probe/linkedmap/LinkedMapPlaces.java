package dev.hitcurve.agent.probe.linkedmap;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.List;

/** Mostly the callbacks by which a {@code HashMap} tells a {@code LinkedHashMap} of its changes. */
final class LinkedMapPlaces {
  private LinkedMapPlaces() {}

  static List<Hook> subclass() {
    return List.of(Hook.in("<init>(*").onReturn("built", THIS));
  }

  static List<Hook> linkedHashMap() {
    Value ordered = THIS.field("accessOrder");
    Hook.Methods insertion = Hook.in("afterNodeInsertion(*");
    return List.of(
        Hook.in("get(*|getOrDefault(*")
            .afterCall("*.getNode(*", "lookedUp", THIS, ordered, argument(0), RESULT),
        Hook.in("newNode(*|newTreeNode(*")
            .onEntry("inserting", THIS, ordered, argument(1), argument(2)),
        Hook.in("afterNodeAccess(*").onEntry("accessed", THIS, ordered, argument(0)),
        insertion.onEntry("trimming", THIS, ordered),
        insertion.onReturn("trimmed", THIS, ordered),
        Hook.in("afterNodeRemoval(*")
            .onEntry("unlinking", THIS, ordered, argument(0), THIS.field("head")),
        Hook.in("keySet(*|values(*|entrySet(*|sequenced*|forEach(*")
            .onEntry("browsing", THIS, ordered),
        Hook.in("clear()V").onEntry("clearing", THIS, ordered));
  }

  static List<Hook> hashMap() {
    Value key = argument(0);
    Value computed = Value.local(boolean.class);
    Hook.Methods compute = Hook.in("computeIfAbsent(*");
    Hook.Methods ifPresent = Hook.in("computeIfPresent(*");
    String apply = "*BiFunction.apply(*";
    return List.of(
        compute.beforeCall("*Function.apply(*", "computing", THIS, key).into(computed),
        compute.beforeCall("*.afterNodeAccess(*", "found", THIS, key, computed),
        Hook.in("putIfAbsent(*").onEntry("writing", THIS, constant(false)),
        Hook.in("merge(*").onEntry("writing", THIS, constant(true)),
        Hook.in("compute(*").beforeCall(apply, "remapping", THIS, key, callArgument(1)),
        ifPresent.beforeCall(apply, "applying").into(computed),
        ifPresent.onReturn("remappedIfPresent", THIS, key, computed, RESULT),
        Hook.in("containsKey(*").onReturn("checked", THIS, key, RESULT),
        Hook.in("remove(Ljava/lang/Object;)*")
            .afterCall("*.removeNode(*", "removed", THIS, callArgument(1), RESULT));
  }
}
