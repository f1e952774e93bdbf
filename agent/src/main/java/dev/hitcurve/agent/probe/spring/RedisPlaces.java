package dev.hitcurve.agent.probe.spring;

import static dev.hitcurve.agent.facade.FacadePlaces.ANYWHERE;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;

/** The calls that a {@code RedisCache} makes on its writer, by when it has converted the key. */
final class RedisPlaces {
  private static final String WRITER = "*/RedisCacheWriter.";
  private static final String KEYED = "(Ljava/lang/String;[B";
  private static final String GET =
      WRITER + "get" + KEYED + ")*|" + WRITER + "get" + KEYED + "Ljava/time/Duration;)*";
  private static final String LOAD = WRITER + "get" + KEYED + "Ljava/util/function/Supplier;*";
  private static final String RETRIEVE = WRITER + "retrieve" + KEYED + "*";
  private static final String PUT = WRITER + "put" + KEYED + "*|" + WRITER + "store" + KEYED + "*";
  private static final String REMOVE =
      WRITER + "remove" + KEYED + "*|" + WRITER + "evict*" + KEYED + "*";

  private RedisPlaces() {}

  /** A subclass may make any of these calls itself. */
  static List<Hook> all(boolean subclass) {
    Value key = callArgument(1);
    Value value = subclass ? callArgument(2) : argument(-1);
    Value ttl = callArgument(3);
    Value start = Value.local(long.class);
    Value call = Value.local(Object.class);
    Value inner = Value.local(Object.class);
    Hook.Methods recheck = Hook.in("getSynchronized(*");
    Hook.Methods loads = Hook.in("get(*Callable;)*");
    String callable = "java/util/concurrent/Callable.call(*";
    List<Hook> hooks =
        new ArrayList<>(
            List.of(
                ANYWHERE.beforeCall(GET + "|" + LOAD + "|" + RETRIEVE, "now").into(start),
                ANYWHERE.afterCall(GET, "fetched", THIS, key, RESULT, start),
                ANYWHERE.beforeCall(PUT, "sending", THIS, key, value, ttl),
                ANYWHERE.beforeCall(REMOVE, "deleting", THIS, key)));
    int required = subclass ? 0 : hooks.size();
    hooks.addAll(
        List.of(
            Hook.in("<init>(*").onReturn("built", THIS),
            ANYWHERE.afterCall(RETRIEVE, "requested", THIS, key, RESULT, start),
            Hook.in("lambda$retrieveValue$*").onEntry("arrived", THIS),
            ANYWHERE.afterCall(
                WRITER + "putIfAbsent(*", "sentIfAbsent", THIS, key, value, ttl, RESULT),
            loads.beforeCall(LOAD, "fetchingOrLoading", THIS, key).into(call),
            loads.afterCall(LOAD, "fetchedOrLoaded", call, RESULT, ttl, start),
            loads.afterCall(LOAD, "end", call),
            loads.onThrow("end", call),
            recheck.beforeCall("*.get(*", "rechecking", THIS).into(call),
            recheck.afterCall("*.get(*", "end", call),
            recheck.onThrow("end", call),
            ANYWHERE.beforeCall(callable, "calling").into(inner),
            ANYWHERE.afterCall(callable, "loaded", inner),
            Hook.in("clear()V|invalidate()Z")
                .beforeCall(WRITER + "*", "deletingAll", THIS, constant("*")),
            Hook.in("clear(Ljava/lang/String;)V")
                .beforeCall(WRITER + "*", "deletingAll", THIS, argument(0))));
    for (Hook hook : hooks.subList(required, hooks.size())) {
      hook.optional();
    }
    return hooks;
  }
}
