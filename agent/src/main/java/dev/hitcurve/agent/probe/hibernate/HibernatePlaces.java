package dev.hitcurve.agent.probe.hibernate;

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

/** Where Hibernate reads its regions, and which of those reads its statistics leave out. */
final class HibernatePlaces {
  private static final String READ = "*StorageAccess.getFromCache(*";

  private HibernatePlaces() {}

  static List<Hook> in(ClassHeader type) {
    return switch (type.name().substring("org/hibernate/".length())) {
      case "cache/jcache/internal/JCacheAccessImpl" -> {
        Layouts.learn(type);
        yield storage();
      }
      case "cache/spi/support/AbstractCachedDomainDataAccess" -> {
        Layouts.learn(type);
        yield access();
      }
      case "cache/spi/support/AbstractReadWriteAccess" -> access();
      case "cache/spi/support/DirectAccessRegionTemplate" -> {
        Layouts.learn(type);
        yield List.of(
            Hook.in("getFromCache(*|putIntoCache(*").onEntry("usingRegion", THIS),
            Hook.in("getFromCache(*")
                .afterCall(READ, "got", RECEIVER, argument(0), RESULT, RESULT));
      }
      case "cache/internal/QueryResultsCacheImpl" -> queries();
      case "cache/internal/TimestampsCacheEnabledImpl" ->
          List.of(Hook.in("preInvalidate(*|invalidate(*").onEntry("updating", THIS, argument(0)));
      case "engine/spi/BatchFetchQueue", "persister/entity/AbstractEntityPersister" -> peeks("*");
      case "engine/internal/NaturalIdResolutionsImpl" -> peeks("manage*|cache*");
      default -> List.of();
    };
  }

  private static List<Hook> storage() {
    List<Hook> hooks =
        new ArrayList<>(
            HostHooks.hushing("putIntoCache(*", "putting", THIS, argument(0), argument(1)));
    hooks.add(
        Hook.in("getFromCache(*|contains(*|removeFromCache(*|evictData(*|clearCache(*")
            .onEntry("using", THIS));
    return hooks;
  }

  /** The other methods read an entry only to see whether they may write it. */
  private static List<Hook> access() {
    Hook.Methods get = Hook.in("get(*");
    Value storage = Value.local(Object.class);
    Value item = Value.local(Object.class);
    return List.of(
        get.afterCall(READ, "keep", RECEIVER).into(storage),
        get.afterCall(READ, "keep", RESULT).into(item),
        get.onReturn("got", storage, argument(1), item, RESULT));
  }

  private static List<Hook> queries() {
    Hook.Methods get = Hook.in("get(*");
    String read = "*.getCachedData(*";
    Value region = THIS.field("cacheRegion");
    Value item = Value.local(Object.class);
    return List.of(
        get.beforeCall(read, "peeking", region),
        get.afterCall(read, "keep", RESULT).into(item),
        get.onReturn(
            "queried",
            region,
            THIS.field("timestampsCache"),
            argument(0),
            argument(1),
            item,
            RESULT));
  }

  private static List<Hook> peeks(String methods) {
    return List.of(
        Hook.in(methods)
            .beforeCall("*CacheHelper.fromSharedCache(*", "peeking", callArgument(-1))
            .optional());
  }
}
