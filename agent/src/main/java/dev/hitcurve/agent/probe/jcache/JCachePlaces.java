package dev.hitcurve.agent.probe.jcache;

import static dev.hitcurve.agent.facade.FacadePlaces.ANY;
import static dev.hitcurve.agent.facade.FacadePlaces.ANYWHERE;
import static dev.hitcurve.agent.facade.FacadePlaces.SET;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadePlaces;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.List;

/** The methods of {@code javax.cache.Cache}, and a provider's calls of loaders and processors. */
final class JCachePlaces {
  private JCachePlaces() {}

  static List<Hook> all() {
    FacadePlaces places = new FacadePlaces();
    Value value = argument(1);
    places.addMapMethods();
    places.clears("removeAll()V");
    places.reads("getAll(" + SET + ")Ljava/util/Map;", Call.Kind.BULK_LOAD, "gotAll");
    places.before("loadAll(" + SET + "Z*", "preloading");
    // The second is what the iterator of Caffeine's provider calls.
    places.before("remove(" + ANY + ")Z|removeEntry(" + ANY + "*EntryIterator;)Z", "removing");
    places.after("putIfAbsent(" + ANY + ANY + ")Z", "putUnlessFound", value, RESULT);
    places.after("replace(" + ANY + ANY + ")Z", "putIfFound", value, RESULT);
    places.after("getAndReplace(" + ANY + ANY + ")" + ANY, "replaced", value, RESULT);
    places.after("getAndPut(" + ANY + ANY + ")" + ANY, "gotAndPut", value, RESULT);
    places.after("getAndRemove(" + ANY + ")" + ANY, "gotAndRemoved", RESULT);
    places.after("invoke(" + ANY + "Ljavax/cache/processor/*", "invoked");
    places.after("invokeAll(" + SET + "Ljavax/cache/processor/*", "invokedAll");

    String process = "javax/cache/processor/EntryProcessor.process(*";
    Value inner = Value.local(Object.class);
    places.add(ANYWHERE.beforeCall(process, "processing", callArgument(0)).into(inner));
    places.add(ANYWHERE.afterCall(process, "processed", inner, callArgument(0)));
    places.addLoaderCalls("javax/cache/integration/CacheLoader");
    return places.optional();
  }
}
