package dev.hitcurve.agent.weave;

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

  CallSites(List<Hook> all) {
    for (Hook hook : all) {
      if (hook.isAtCall()) {
        Wildcards pattern = new Wildcards(hook.callPattern);
        hooks.add(hook);
        patterns.add(pattern);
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
}
