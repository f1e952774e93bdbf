package dev.hitcurve.agent.probe.spring;

import static dev.hitcurve.agent.facade.FacadePlaces.ANY;
import static dev.hitcurve.agent.facade.FacadePlaces.ANYWHERE;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;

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

  /** Takes whether they are for {@code ConcurrentMapCache}. */
  static List<Hook> all(boolean ofMap) {
    FacadePlaces places = new FacadePlaces();
    String typedGet = "get(" + ANY + "Ljava/lang/Class;)" + ANY;
    places.addCommonMethods();
    places.clears("invalidate()Z");
    String plainGets = "get(" + ANY + ")" + WRAPPER + "|" + typedGet;
    String loadingGet = "get(" + ANY + "Ljava/util/concurrent/Callable;)" + ANY;
    String retrieve = "retrieve(" + ANY + ")" + FUTURE;
    Value start = Value.local(long.class);
    places.add(Hook.in(plainGets + "|" + loadingGet).onReturn("asked", places.call, start));
    places.after(plainGets, "gotStored", RESULT);
    places.add(
        Hook.in(typedGet).afterCall("*.lookup(" + ANY + ")" + ANY, "peeked", places.call, RESULT));
    places.reads(loadingGet, Call.Kind.LOAD, "gotOrLoaded");
    places.after(retrieve, "retrieved", RESULT, start);
    places.add(
        Hook.in(plainGets + "|" + loadingGet + "|" + retrieve)
            .onEntry("asking", places.call)
            .into(start));
    if (ofMap) {
      addLoadsOfFutures(places);
    } else {
      places.after(
          "retrieve(" + ANY + "Ljava/util/function/Supplier;)" + FUTURE, "retrievedOrLoaded");
    }
    places.after("putIfAbsent(" + ANY + ANY + ")" + WRAPPER, "putIfNull", argument(1), RESULT);
    places.before("evict(" + ANY + ")V|evictIfPresent(" + ANY + ")Z", "removing");

    String load = "java/util/concurrent/Callable.call(*";
    Value inner = Value.local(Object.class);
    places.add(ANYWHERE.beforeCall(load, "calling").into(inner));
    places.add(ANYWHERE.afterCall(load, "loaded", inner));
    return places.optional();
  }

  /** The map is asked on another thread, which waits there for the loader's future. */
  private static void addLoadsOfFutures(FacadePlaces places) {
    Hook.Methods task = Hook.in("lambda$retrieve$*");
    String compute = "*.computeIfAbsent(*";
    Value inner = Value.local(Object.class);
    places.add(Hook.in("retrieve(*").onEntry("servingFuture"));
    places.add(task.beforeCall(compute, "beginLoad", THIS, callArgument(0)).into(places.call));
    places.add(task.afterCall(compute, "gotOrLoaded", places.call, RESULT));
    places.add(task.afterCall(compute, "end", places.call));
    places.add(task.onThrow("end", places.call));
    places.add(task.beforeCall("*Supplier.get(*", "calling").into(inner));
    places.add(task.afterCall("*.join(*", "loaded", inner));
  }
}
