package dev.hitcurve.agent.probe.method.field;

import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The hooks of one method in which a probed field's map may be. */
final class FieldPlaces {
  private static final String ONE = "(Ljava/lang/Object;)";
  private static final String TWO = "(Ljava/lang/Object;Ljava/lang/Object;)";
  private static final String THREE = "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)";
  private static final String FUNCTION = "(Ljava/lang/Object;Ljava/util/function/Function;)";
  private static final String REMAPPING = "(Ljava/lang/Object;Ljava/util/function/BiFunction;)";
  private static final String MERGING =
      "(Ljava/lang/Object;Ljava/lang/Object;Ljava/util/function/BiFunction;)";
  private static final Set<String> VIEWS = Set.of("keySet", "values", "entrySet");
  private static final Set<String> REMOVALS =
      Set.of("remove", "removeIf", "removeAll", "retainAll", "clear");
  private static final Set<String> NO_LOOKUPS =
      Set.of(
          "isEmpty",
          "containsValue",
          "forEach",
          "replaceAll",
          "toString",
          "equals",
          "hashCode",
          "getClass",
          "wait",
          "notify",
          "notifyAll");

  private final Value field;
  private final Hook.Methods in;
  private final List<Hook> hooks = new ArrayList<>();
  private boolean escapes;
  private boolean counts;
  private boolean browses;
  private boolean removes;
  private boolean removesElsewhere;

  FieldPlaces(int field, String method) {
    this.field = constant(field);
    in = Hook.in(method);
  }

  void fieldAccess(String access, int occurrence, boolean writes, boolean isStatic) {
    Value owner = isStatic ? constant("") : RECEIVER;
    // Another thread may read the map as soon as it has been stored.
    hooks.add(
        (writes
                ? in.beforeCall(access, "held", field, owner, callArgument(0), constant(true))
                : in.afterCall(access, "held", field, owner, RESULT, constant(false)))
            .only(occurrence));
  }

  void callOnMap(String call, int occurrence, String name, String descriptor) {
    int end = descriptor.indexOf(')') + 1;
    char result = descriptor.charAt(end);
    List<Hook> found = hooksFor(call, name + descriptor.substring(0, end) + result);
    for (Hook hook : found) {
      hooks.add(hook.only(occurrence));
    }
    boolean counting = name.equals("size") || name.equals("mappingCount");
    counts |= counting;
    browses |= VIEWS.contains(name);
    removes |= REMOVALS.contains(name);
    escapes |= found.isEmpty() && !counting && !VIEWS.contains(name) && !NO_LOOKUPS.contains(name);
  }

  /** It may be a call on one of the map's views, or on an iterator of one. */
  void otherCall(String name) {
    removesElsewhere |= REMOVALS.contains(name);
  }

  void escape() {
    escapes = true;
  }

  List<Hook> hooks() {
    List<Hook> all = new ArrayList<>(hooks);
    int gaps =
        (escapes ? Memo.ESCAPES : 0)
            | (browses && removesElsewhere ? Memo.SWEEPS : 0)
            | (counts && (removes || (browses && removesElsewhere)) ? Memo.LIMITS : 0);
    if (gaps != 0) {
      all.add(in.onEntry("entered", field, constant(gaps)));
    }
    return all;
  }

  /** The shape is the method's name, its parameters, and the first letter of its result. */
  private List<Hook> hooksFor(String call, String shape) {
    Value key = callArgument(0);
    Value second = callArgument(1);
    Value last = callArgument(-1);
    String name = shape.substring(0, shape.indexOf('('));
    return switch (shape) {
      case "get" + ONE + "L" -> List.of(in.afterCall(call, "got", field, RECEIVER, key, RESULT));
      case "getOrDefault" + TWO + "L" ->
          List.of(in.afterCall(call, "gotOrDefault", field, RECEIVER, key, second, RESULT));
      case "containsKey" + ONE + "Z" ->
          List.of(in.afterCall(call, "checked", field, RECEIVER, key, RESULT));
      case "put" + TWO + "L" ->
          List.of(in.beforeCall(call, "putting", field, RECEIVER, key, second));
      case "putAll(Ljava/util/Map;)V" ->
          List.of(in.beforeCall(call, "puttingAll", field, RECEIVER, last));
      case "putIfAbsent" + TWO + "L" ->
          List.of(in.afterCall(call, "putIfAbsent", field, RECEIVER, key, second, RESULT));
      case "replace" + TWO + "L", "replace" + THREE + "Z" ->
          List.of(in.afterCall(call, "replaced", field, RECEIVER, key, last, RESULT));
      case "remove" + ONE + "L" -> List.of(in.beforeCall(call, "removing", field, RECEIVER, key));
      case "remove" + TWO + "Z" ->
          List.of(in.afterCall(call, "removedIfEqual", field, RECEIVER, key, RESULT));
      case "clear()V" -> List.of(in.beforeCall(call, "clearing", field, RECEIVER));
      case "computeIfAbsent" + FUNCTION + "L" ->
          List.of(
              in.beforeCall(call, "loading", field, RECEIVER, last).into(last),
              in.afterCall(call, "loaded", field, RECEIVER, key, last));
      case "compute" + REMAPPING + "L",
          "computeIfPresent" + REMAPPING + "L",
          "merge" + MERGING + "L" ->
          List.of(
              in.beforeCall(call, "remapping", field, RECEIVER, last).into(last),
              in.afterCall(call, "remapped", field, RECEIVER, constant(name), key, last, RESULT));
      default -> List.of();
    };
  }
}
