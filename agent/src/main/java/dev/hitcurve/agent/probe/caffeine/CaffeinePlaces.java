package dev.hitcurve.agent.probe.caffeine;

import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * A load is seen where the map calls the mapping function and then the weigher, under the key's
 * lock, so no function has to be wrapped.
 */
final class CaffeinePlaces {
  private static final String KEY = "Ljava/lang/Object;";
  private static final String WEIGH = "*Weigher.weigh(*";
  private static final String APPLY = "java/util/function/Function.apply(*";
  private static final String AFTER_READ = "*.afterRead(*";
  private static final String GET_IF_PRESENT = "*.getIfPresent(" + KEY + "Z)*";
  private static final String COMPUTE_IF_ABSENT = "computeIfAbsent(*ZZ)*";

  private CaffeinePlaces() {}

  static List<Hook> bounded() {
    List<Hook> hooks = common();
    Value key = argument(0);
    Value weight = Value.local(long.class);
    hooks.add(Hook.in("setMaximumSize(J)V").onReturn("resized", THIS, argument(0)));

    Hook.Methods loader = Hook.in("lambda$doComputeIfAbsent$*");
    hooks.add(Hook.in(COMPUTE_IF_ABSENT).beforeCall(AFTER_READ, "hit", THIS, key, callArgument(2)));
    hooks.add(
        Hook.in("doComputeIfAbsent(*").beforeCall(AFTER_READ, "hit", THIS, key, callArgument(2)));
    hooks.add(loader.beforeCall(APPLY, "missed", THIS, callArgument(0)));
    hooks.add(loader.afterCall(APPLY, "applied", THIS, callArgument(0), RESULT));
    hooks.add(loader.afterCall(WEIGH, "loaded", THIS, callArgument(0), callArgument(1), RESULT));

    Hook.Methods bulk = Hook.in("getAllPresent(*");
    Value pending = Value.local(Object.class);
    hooks.add(
        bulk.beforeCall("*.newLookupKey(*", "nextInBulk", THIS, pending, callArgument(0))
            .into(pending));
    hooks.add(bulk.beforeCall(AFTER_READ, "hitInBulk", THIS, pending).into(pending));
    hooks.add(bulk.onReturn("endOfBulk", THIS, pending));

    Hook.Methods put = Hook.in("put(*Expiry;*");
    hooks.add(
        put.afterCall(WEIGH, "putting", THIS, key, argument(1), RESULT, argument(-1)).into(weight));
    hooks.add(put.onReturn("putIfAbsent", THIS, key, argument(1), weight, argument(-1), RESULT));
    hooks.add(
        Hook.in("lambda$remap$*")
            .afterCall(WEIGH, "put", THIS, callArgument(0), callArgument(1), RESULT));
    hooks.add(Hook.in("replace(*").afterCall(WEIGH, "weighed", RESULT).into(weight));
    addReplace(hooks, weight);
    addLifetimes(hooks);

    Hook.Methods ifPresent = Hook.in("computeIfPresent(*");
    Value found = Value.local(boolean.class);
    hooks.add(ifPresent.beforeCall("*.remap(*", "trying").into(found));
    hooks.add(ifPresent.onReturn("remappedIfPresent", THIS, key, found, RESULT));
    hooks.add(Hook.in("forEach(*").onEntry("browsing", THIS).optional());
    return hooks;
  }

  static List<Hook> unbounded() {
    List<Hook> hooks = common();
    Value key = argument(0);
    Value weight = constant(CacheStream.NONE);
    Value always = constant(true);
    Hook.Methods loader = Hook.in("lambda$computeIfAbsent$*");
    hooks.add(Hook.in(COMPUTE_IF_ABSENT).beforeCall("*.recordHits(I)V", "hit", THIS, key, always));
    hooks.add(loader.beforeCall(APPLY, "missed", THIS, callArgument(0)));
    hooks.add(loader.afterCall(APPLY, "loaded", THIS, callArgument(0), RESULT, weight));
    hooks.add(
        Hook.in("getAllPresent(*")
            .afterCall(
                "*ConcurrentHashMap.get(*", "lookedUp", THIS, callArgument(0), RESULT, always));
    hooks.add(Hook.in("put(" + KEY + KEY + ")*").onEntry("put", THIS, key, argument(1), weight));
    hooks.add(
        Hook.in("putIfAbsent(*")
            .onReturn("putIfAbsent", THIS, key, argument(1), weight, always, RESULT));
    hooks.add(
        Hook.in("putAll(*")
            .beforeCall("*ConcurrentHashMap.putAll(*", "putAll", THIS, argument(0))
            .optional());
    Hook.Methods remaps = Hook.in("remap(*|computeIfPresent(*");
    hooks.add(remaps.onReturn("putIfPresent", THIS, key, RESULT, weight, RESULT));
    hooks.add(Hook.in("computeIfPresent(*").onReturn("remapped", THIS, key, RESULT));
    addReplace(hooks, weight);
    return hooks;
  }

  /** The maps' interface, whose {@code compute} is the one that only the application calls. */
  static List<Hook> localCache() {
    return List.of(
        Hook.in("compute(" + KEY + "Ljava/util/function/BiFunction;)*").onEntry("computing", THIS));
  }

  /** The key, value and entry views of a bounded map. */
  static List<Hook> collection() {
    return List.of(
        Hook.in("iterator(*|spliterator(*|removeIf(*|retainAll(*|forEach(*|toArray(*")
            .onEntry("browsing", THIS.field("cache")));
  }

  /** These methods ask the map not to count, and count for themselves. */
  static List<Hook> asynchronous() {
    Hook.Methods bulk = Hook.in("getAll(*");
    return List.of(
        Hook.in("get(*Z)*")
            .afterCall(
                GET_IF_PRESENT, "hitIfPresent", RECEIVER, callArgument(0), RESULT, argument(-1))
            .optional(),
        bulk.afterCall(
            GET_IF_PRESENT, "lookedUp", RECEIVER, callArgument(0), RESULT, constant(true)));
  }

  /**
   * The views of an asynchronous cache. To one that does not wait, a future under way is a miss.
   */
  static List<Hook> view(String name) {
    String get = "*/LocalCache.get(" + KEY + ")*";
    Value map = Value.local(Object.class);
    Value key = Value.local(Object.class);
    Hook.Methods reads = Hook.in("get(" + KEY + ")*|getIfPresent(*|getAllPresent(*");
    List<Hook> hooks = new ArrayList<>();
    if (name.equals("AsyncAsMapView")) {
      hooks.add(reads.afterCall(get, "viewed", RECEIVER, callArgument(0), RESULT));
    } else if (name.equals("AbstractCacheView") || name.equals("AsMapView")) {
      hooks.add(reads.beforeCall(get, "unlessCounted", RECEIVER, constant(false)).into(map));
      hooks.add(
          reads
              .beforeCall(GET_IF_PRESENT, "unlessCounted", RECEIVER, callArgument(1))
              .into(map)
              .optional());
      hooks.add(
          reads
              .beforeCall(
                  get + "|" + GET_IF_PRESENT, "unlessCounted", callArgument(0), constant(false))
              .into(key));
      hooks.add(reads.afterCall("*.getIfReady(*", "viewed", map, key, RESULT));
    }
    if (name.equals("AsMapView")) {
      Value delegate = THIS.field("delegate");
      hooks.add(
          Hook.in("computeIfAbsent(*")
              .beforeCall("*.recordHits(I)V", "viewed", delegate, argument(0), constant(true)));
      hooks.add(
          Hook.in("lambda$computeIfAbsent$*")
              .beforeCall(APPLY, "missedInView", delegate, callArgument(0)));
    }
    return hooks;
  }

  private static List<Hook> common() {
    List<Hook> hooks = new ArrayList<>();
    Value key = argument(0);
    hooks.add(Hook.in("<init>(*Z)V").onReturn("built", THIS, argument(-1)));
    hooks.add(
        Hook.in("getIfPresent(" + KEY + "Z)*")
            .onReturn("lookedUp", THIS, key, RESULT, argument(1)));
    hooks.add(Hook.in("get(" + KEY + ")*").onReturn("got", THIS, key, RESULT));
    hooks.add(Hook.in("remove(" + KEY + ")*").onEntry("removed", THIS, key, constant(true)));
    Hook.Methods removal = Hook.in("remove(" + KEY + KEY + ")Z");
    Value kept = Value.local(Object.class);
    hooks.add(
        removal
            .afterCall(
                "*ConcurrentHashMap.computeIfPresent(*", "unlessCounted", RESULT, constant(false))
            .into(kept)
            .optional());
    hooks.add(removal.onReturn("removedIfEqual", THIS, key, argument(1), kept, RESULT));
    hooks.add(Hook.in("containsKey(*").onReturn("checked", THIS, key, RESULT));
    hooks.add(Hook.in("merge(*").onEntry("computing", THIS));
    hooks.add(
        Hook.in("lambda$remap$*")
            .beforeCall(
                "*BiFunction.apply(*", "remapping", THIS, callArgument(0), callArgument(1)));
    hooks.add(Hook.in("clear()V").onEntry("clearing", THIS));
    hooks.add(Hook.in("clear()V").onReturn("cleared", THIS));
    hooks.add(Hook.in("clear()V").onThrow("cleared", THIS));
    hooks.add(Hook.in("remap(*").onReturn("remapped", THIS, key, RESULT));
    return hooks;
  }

  private static void addLifetimes(List<Hook> hooks) {
    Hook.Methods asks = Hook.in("expireAfter*|tryExpireAfterRead(*");
    Value key = callArgument(0);
    Value left = callArgument(-1);
    hooks.add(asks.afterCall("*Expiry.expireAfterCreate(*", "created", THIS, key, RESULT));
    hooks.add(asks.afterCall("*Expiry.expireAfterUpdate(*", "updated", THIS, key, RESULT, left));
    hooks.add(asks.afterCall("*Expiry.expireAfterRead(*", "read", THIS, key, RESULT, left));
    Hook.Methods refresh = Hook.in("lambda$refreshIfNeeded$*Ljava/lang/Throwable;)*");
    hooks.add(refresh.onEntry("reloading", THIS, constant(true)).optional());
    hooks.add(refresh.onReturn("reloading", THIS, constant(false)).optional());
    hooks.add(refresh.onThrow("reloading", THIS, constant(false)).optional());
  }

  /** Newer versions add flags to the conditional replace, and may keep the plain one as a relay. */
  private static void addReplace(List<Hook> hooks, Value weight) {
    Value key = argument(0);
    hooks.add(
        Hook.in("replace(" + KEY + KEY + ")*")
            .onReturn("putIfPresent", THIS, key, argument(1), weight, RESULT));
    Hook.Methods conditional = Hook.in("replace(" + KEY + KEY + KEY + "*");
    Value tried = Value.local(boolean.class);
    hooks.add(conditional.beforeCall("*ConcurrentHashMap.compute*", "trying").into(tried));
    hooks.add(
        conditional.onReturn(
            "replaced", THIS, key, argument(1), argument(2), weight, tried, RESULT));
  }
}
