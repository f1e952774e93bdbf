package dev.hitcurve.agent.probe.spring;

import static dev.hitcurve.agent.facade.FacadePlaces.ANY;
import static dev.hitcurve.agent.facade.FacadePlaces.ANYWHERE;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.argument;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadePlaces;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.List;

/** The methods of Spring's {@code Cache}, and the call of a value loader. */
final class SpringPlaces {
  private static final String WRAPPER = "Lorg/springframework/cache/Cache$ValueWrapper;";
  private static final String FUTURE = "Ljava/util/concurrent/CompletableFuture;";

  private SpringPlaces() {}

  static List<Hook> all() {
    FacadePlaces places = new FacadePlaces();
    String typedGet = "get(" + ANY + "Ljava/lang/Class;)" + ANY;
    places.addCommonMethods();
    places.clears("invalidate()Z");
    places.after("get(" + ANY + ")" + WRAPPER + "|" + typedGet, "gotStored", RESULT);
    places.add(
        Hook.in(typedGet).afterCall("*.lookup(" + ANY + ")" + ANY, "peeked", places.call, RESULT));
    places.reads(
        "get(" + ANY + "Ljava/util/concurrent/Callable;)" + ANY, Call.Kind.LOAD, "gotOrLoaded");
    places.after("retrieve(" + ANY + ")" + FUTURE, "retrieved", RESULT);
    places.after(
        "retrieve(" + ANY + "Ljava/util/function/Supplier;)" + FUTURE, "retrievedOrLoaded");
    places.after("putIfAbsent(" + ANY + ANY + ")" + WRAPPER, "putIfNull", argument(1), RESULT);
    places.before("evict(" + ANY + ")V|evictIfPresent(" + ANY + ")Z", "removing");

    String load = "java/util/concurrent/Callable.call(*";
    Value inner = Value.local(Object.class);
    places.add(ANYWHERE.beforeCall(load, "calling").into(inner));
    places.add(ANYWHERE.afterCall(load, "loaded", inner));
    return places.optional();
  }
}
