package dev.hitcurve.agent.probe.solr;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;

/** Solr counts its store's lookups, and adds those that it makes by {@code putIfAbsent}. */
final class SolrPlaces {
  private SolrPlaces() {}

  static List<Hook> cache() {
    Value store = THIS.field("cache");
    Hook.Methods warm = Hook.in("warm(*");
    Value hushed = Value.local(Object.class);
    List<Hook> hooks = new ArrayList<>();
    hooks.add(warm.beforeCall("*.regenerateItem(*", "warming", THIS, store).into(hushed));
    hooks.add(warm.onReturn("resume", hushed));
    hooks.add(warm.onThrow("resume", hushed));
    hooks.add(Hook.in("get(*|put(*|remove(*|clear(*|computeAsync(*").onEntry("using", THIS, store));
    hooks.add(Hook.in("computeIfAbsent(*").beforeCall("*Cache.get(*", "using", THIS, store));
    hooks.add(
        Hook.in("computeAsync(*")
            .afterCall("*Map.putIfAbsent(*", "asked", THIS, store, argument(0), RESULT));
    hooks.add(Hook.in("close()V").onEntry("closing", THIS, store));
    return hooks;
  }

  static List<Hook> searcher() {
    return List.of(
        Hook.in("<init>(*").onReturn("opened", THIS.field("core"), THIS.field("cacheList")));
  }
}
