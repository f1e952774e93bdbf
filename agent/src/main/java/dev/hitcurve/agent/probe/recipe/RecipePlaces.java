package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;

/** Collects one class's hooks, in the shapes that caches have in common. */
final class RecipePlaces {
  static final String ANY = "Ljava/lang/Object;";

  final List<Hook> hooks = new ArrayList<>();

  /** The cache in the hooked methods. Where it is null, hooks do nothing. */
  final Value cache;

  RecipePlaces(Value cache) {
    this.cache = cache;
  }

  /** For a class of which only some instances count: a hook on entry picks them. */
  static RecipePlaces picking(String methods, String hook, Value... values) {
    RecipePlaces places = new RecipePlaces(Value.local(Object.class));
    return places.add(Hook.in(methods).onEntry(hook, values).into(places.cache));
  }

  RecipePlaces add(Hook hook) {
    hooks.add(hook);
    return this;
  }

  RecipePlaces built() {
    return add(Hook.in("<init>(*").onReturn("built", THIS));
  }

  // In all of these the key is the method's first argument.

  /** Null is a miss. */
  RecipePlaces gets(String methods) {
    return add(Hook.in(methods).onReturn("got", cache, argument(0), RESULT));
  }

  /** It has missed if it makes the call, and otherwise hit. */
  RecipePlaces missesAt(String methods, String call) {
    return hitsUnless(methods, call, "missed", "");
  }

  /** As {@link #missesAt}. It may also leave the lookup to the other call, which has own hooks. */
  RecipePlaces missesAtOrLeaves(String methods, String call, String other) {
    return hitsUnless(methods, call, "missed", other);
  }

  /** It has hit, unless it leaves the lookup to the call. */
  RecipePlaces hitsOrLeaves(String methods, String call) {
    return hitsUnless(methods, call, "left", "");
  }

  /** The call returns the value for a key that has missed. */
  RecipePlaces loadsAt(String methods, String call) {
    return add(Hook.in(methods).afterCall(call, "loaded", cache, argument(0), RESULT));
  }

  RecipePlaces puts(String methods) {
    return add(Hook.in(methods).onEntry("putting", cache, argument(0), argument(1)));
  }

  RecipePlaces checks(String methods) {
    return add(Hook.in(methods).onReturn("checked", cache, argument(0), RESULT));
  }

  RecipePlaces removes(String methods) {
    return add(Hook.in(methods).onEntry("removing", cache, argument(0)));
  }

  RecipePlaces clears(String methods) {
    return add(Hook.in(methods).onEntry("clearing", cache));
  }

  private RecipePlaces hitsUnless(String methods, String call, String hook, String other) {
    Hook.Methods in = Hook.in(methods);
    // The cache, for as long as the lookup may still be a hit.
    Value open = Value.local(Object.class);
    add(in.onEntry("same", cache).into(open));
    add(in.beforeCall(call, hook, open, argument(0)).into(open));
    if (!other.isEmpty()) {
      add(in.beforeCall(other, "left", open, argument(0)).into(open));
    }
    return add(in.onReturn("hit", open, argument(0)));
  }
}
