package dev.hitcurve.agent.probe.ehcache;

import static dev.hitcurve.agent.facade.FacadePlaces.ANY;
import static dev.hitcurve.agent.facade.FacadePlaces.SET;
import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadePlaces;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.trace.Marks;
import java.util.List;

/** Where Ehcache looks up, stores and removes. */
final class EhcachePlaces {
  private EhcachePlaces() {}

  static List<Hook> cache() {
    FacadePlaces places = new FacadePlaces();
    places.addMapMethods();
    places.reads("getAllInternal(" + SET + "*)Ljava/util/Map;", Call.Kind.BULK_LOAD, "gotAll");
    places.before("remove(" + ANY + ")V", "removing");
    places.after("putIfAbsent(*", "putUnlessFound", argument(1), RESULT);
    places.after("replace(" + ANY + ANY + ")" + ANY, "replaced", argument(1), RESULT);
    places.add(
        Hook.in("replace(*|remove(*")
            .afterCall("*.doReplace(*Status;|*.doRemove(*", "compared", places.call, RESULT));
    return places.required();
  }

  static List<Hook> loaderCalls() {
    FacadePlaces places = new FacadePlaces();
    places.addLoaderCalls("*CacheLoaderWriter");
    return places.optional();
  }

  /** The iterator of Ehcache's JCache provider, which bypasses the JCache. */
  static List<Hook> iterator() {
    return List.of(
        Hook.in("remove()V")
            .beforeCall("*Cache.remove(*", "removingForJCache", callArgument(0))
            .optional());
  }

  static List<Hook> creation() {
    return List.of(expiry("Creation", 0));
  }

  static List<Hook> renewal() {
    return List.of(expiry("Access", Marks.ON_READ), expiry("Update", Marks.ON_UPDATE));
  }

  private static Hook expiry(String occasion, int marks) {
    String call = "*ExpiryPolicy.getExpiryFor" + occasion + "(*";
    return FacadePlaces.ANYWHERE
        .afterCall(call, "lifetime", RECEIVER, callArgument(0), RESULT, constant(marks))
        .optional();
  }

  static List<Hook> manager() {
    return List.of(Hook.in("createNewEhcache(*").onReturn("named", RESULT, argument(0)).optional());
  }

  static List<Hook> configuration() {
    return List.of(Hook.in("updateResourcePools(*").onReturn("reconfigured", THIS));
  }

  static List<Hook> xml() {
    return List.of(
        Hook.in("<init>(Ljava/net/URL;*|<init>(Lorg/w3c/*").onReturn("parsed", THIS).optional(),
        template("Class;)*", false),
        template("ResourcePools;)*", true));
  }

  private static Hook template(String lastParameter, boolean sizesGiven) {
    return Hook.in("newCacheConfigurationBuilderFromTemplate(*" + lastParameter)
        .onReturn("templated", THIS, argument(0), RESULT, constant(sizesGiven))
        .optional();
  }

  /** Of the stores outside the heap. */
  static List<Hook> evictionListener() {
    return List.of(Hook.in("onEviction(*").onEntry("evicted", THIS).optional());
  }
}
