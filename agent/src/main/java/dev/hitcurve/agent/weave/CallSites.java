package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.classfile.FieldAccess;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the hooks that a call may get. Most calls are ruled out by the name alone. */
final class CallSites {
  private final List<Hook> hooks = new ArrayList<>();
  private final List<Wildcards> patterns = new ArrayList<>();
  private final Set<String> callees = new HashSet<>();
  private boolean knowsCallees = true;
  private boolean anyAtField;

  CallSites(List<Hook> all) {
    for (Hook hook : all) {
      if (hook.isAtCall()) {
        Wildcards pattern = new Wildcards(hook.callPattern);
        hooks.add(hook);
        patterns.add(pattern);
        anyAtField |= hook.callPattern.contains("." + FieldAccess.PREFIX);
        knowsCallees &= pattern.addCallees(callees);
      }
    }
  }

  boolean mayHook(String callee) {
    return !knowsCallees || callees.contains(callee);
  }

  List<Hook> hooksAt(String owner, String name, String descriptor) {
    if (!mayHook(name)) {
      return List.of();
    }
    String call = owner + "." + name + descriptor;
    List<Hook> found = new ArrayList<>();
    for (int i = 0; i < hooks.size(); i++) {
      if (patterns.get(i).matches(call)) {
        found.add(hooks.get(i));
      }
    }
    return found;
  }

  boolean hooksFields() {
    return anyAtField;
  }

  List<Hook> hooksAtField(int opcode, String owner, String name, String type) {
    return anyAtField
        ? hooksAt(owner, FieldAccess.PREFIX + name, FieldAccess.descriptor(opcode, type))
        : List.of();
  }
}
