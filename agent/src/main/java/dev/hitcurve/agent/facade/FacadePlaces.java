package dev.hitcurve.agent.facade;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the hooks of a facade's methods. Each begins a call, reports on it, and ends it. */
public final class FacadePlaces {
  public static final String ANY = "Ljava/lang/Object;";
  public static final String SET = "Ljava/util/Set;";
  public static final Hook.Methods ANYWHERE = Hook.in("*");

  private static final Call.Kind[] KINDS = Call.Kind.values();

  /** The token of {@link FacadeHooks}. */
  public final Value call = Value.local(Object.class);

  private final List<Hook> hooks = new ArrayList<>();

  static Call.Kind kind(int number) {
    return KINDS[number];
  }

  public List<Hook> required() {
    return hooks;
  }

  /** For a class that may inherit any of the methods, or be no cache at all. */
  public List<Hook> optional() {
    for (Hook hook : hooks) {
      hook.optional();
    }
    return hooks;
  }

  public void add(Hook hook) {
    hooks.add(hook);
  }

  public void addCommonMethods() {
    add(Hook.in("<init>(*").onReturn("built", THIS).incidental());
    before("put(" + ANY + ANY + ")V", "putting", argument(1));
    clears("clear()V");
  }

  /** Those that Ehcache and JCache have alike. */
  public void addMapMethods() {
    addCommonMethods();
    reads("get(" + ANY + ")" + ANY, Call.Kind.LOAD, "got");
    after("containsKey(" + ANY + ")Z", "contained", RESULT);
    Hook.Methods iterator = Hook.in("iterator()Ljava/util/Iterator;");
    around(iterator, constant(""), Call.Kind.OTHER, iterator.onEntry("browsing", call));
    before("putAll(Ljava/util/Map;)V", "puttingAll");
    before("removeAll(" + SET + ")V", "removingAll");
    after("replace(" + ANY + ANY + ANY + ")Z", "replacedIfEqual", argument(2), RESULT);
    after("remove(" + ANY + ANY + ")Z", "removedIfEqual", RESULT);
  }

  /** The calls of a loader that has {@code load} and {@code loadAll}. */
  public void addLoaderCalls(String loader) {
    Value inner = Value.local(Object.class);
    Value keys = callArgument(0);
    add(ANYWHERE.beforeCall(loader + ".load(*", "loading", keys, constant(false)).into(inner));
    add(ANYWHERE.beforeCall(loader + ".loadAll(*", "loading", keys, constant(true)).into(inner));
    add(ANYWHERE.afterCall(loader + ".load*", "loaded", inner));
  }

  public void reads(String methods, Call.Kind kind, String hook) {
    Hook.Methods in = Hook.in(methods);
    around(in, argument(0), kind, in.onReturn(hook, call, RESULT));
  }

  public void clears(String methods) {
    Hook.Methods in = Hook.in(methods);
    around(in, constant(""), Call.Kind.OTHER, in.onEntry("clearing", call));
  }

  public void before(String methods, String hook, Value... values) {
    Hook.Methods in = Hook.in(methods);
    around(in, argument(0), Call.Kind.OTHER, in.onEntry(hook, withCall(values)));
  }

  public void after(String methods, String hook, Value... values) {
    Hook.Methods in = Hook.in(methods);
    around(in, argument(0), Call.Kind.OTHER, in.onReturn(hook, withCall(values)));
  }

  private void around(Hook.Methods in, Value key, Call.Kind kind, Hook report) {
    add(in.onEntry("begin", THIS, key, constant(Arrays.asList(KINDS).indexOf(kind))).into(call));
    add(report);
    add(in.onReturn("end", call));
    add(in.onThrow("end", call));
  }

  private Value[] withCall(Value[] values) {
    Value[] all = new Value[values.length + 1];
    all[0] = call;
    System.arraycopy(values, 0, all, 1, values.length);
    return all;
  }
}
