package dev.hitcurve.agent.probe.infinispan;

import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;

import dev.hitcurve.agent.cache.host.HostHooks;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.ArrayList;
import java.util.List;

/** A container is read by writes too, so lookups are taken from the commands that read. */
final class InfinispanPlaces {
  private static final String ANY = "Ljava/lang/Object;";

  private InfinispanPlaces() {}

  static List<Hook> in(ClassHeader type) {
    String name = type.name().substring("org/infinispan/".length());
    return switch (name) {
      case "container/impl/AbstractInternalDataContainer" -> container();
      case "container/impl/DefaultDataContainer",
          "container/impl/DefaultSegmentedDataContainer",
          "container/impl/BoundedSegmentedDataContainer" -> {
        Layouts.learn(type);
        yield List.of(Hook.in("clear()V").onEntry("clearing", THIS));
      }
      case "container/impl/EntryFactoryImpl" -> reads();
      case "interceptors/impl/CallInterceptor" -> computations();
      case "cache/impl/SimpleCacheImpl" -> simpleCache();
      default -> {
        if (name.startsWith("container/entries/") && name.endsWith("CacheEntry")) {
          Layouts.learn(type);
        }
        yield List.of();
      }
    };
  }

  private static List<Hook> container() {
    Value key = argument(1);
    List<Hook> hooks =
        new ArrayList<>(HostHooks.hushing("compute(I*", "computing", THIS, argument(2)));
    // This has to come before the stream resumes.
    hooks.add(1, Hook.in("compute(I*").onReturn("computed", THIS, key, RESULT));
    hooks.add(Hook.in("get(I*|put(I*").onEntry("using", THIS));
    hooks.add(
        Hook.in("put(I*").beforeCall("*.putEntryInMap(*", "putting", THIS, key, callArgument(-1)));
    hooks.add(Hook.in("remove(I*|evict(I*").onEntry("removing", THIS, key));
    return hooks;
  }

  private static List<Hook> reads() {
    Value container = THIS.field("container");
    return List.of(
        Hook.in("getFromContainer(*").beforeCall("*.peek(*", "peeking", container).optional(),
        Hook.in("addReadEntryToContext(*").onEntry("read", container, argument(2), argument(1)));
  }

  private static List<Hook> computations() {
    Hook.Methods visit = Hook.in("visitComputeIfAbsentCommand(*");
    Value key = Value.local(Object.class);
    return List.of(
        visit.afterCall("*Command.getKey(*", "keep", RESULT).into(key),
        visit.afterCall("*Entry.getValue(*", "read", THIS.field("dataContainer"), key, RESULT));
  }

  private static List<Hook> simpleCache() {
    return List.of(
        Hook.in("get(*|getCacheEntry(*|getAll*|internalGet(*")
            .afterCall(
                "*DataContainer.get(" + ANY + ")*", "read", RECEIVER, callArgument(0), RESULT),
        Hook.in("lambda$computeIfAbsentInternal$*")
            .onEntry("read", THIS.field("dataContainer"), argument(-3), argument(-2))
            .optional());
  }
}
