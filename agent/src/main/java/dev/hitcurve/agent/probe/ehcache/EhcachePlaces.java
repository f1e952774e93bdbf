package dev.hitcurve.agent.probe.ehcache;

import static dev.hitcurve.agent.facade.FacadePlaces.ANY;
import static dev.hitcurve.agent.facade.FacadePlaces.SET;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadePlaces;
import dev.hitcurve.agent.weave.Hook;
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

  static List<Hook> manager() {
    return List.of(Hook.in("createNewEhcache(*").onReturn("named", RESULT, argument(0)).optional());
  }

  static List<Hook> configuration() {
    return List.of(Hook.in("updateResourcePools(*").onReturn("reconfigured", THIS));
  }
}
