package dev.hitcurve.benchmarks.kernel;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Every workload, by name. */
final class Workloads {
  private static final Map<String, Consumer<Script>> ALL = new TreeMap<>(TuningWorkloads.ALL);

  static {
    ALL.putAll(HeldOutWorkloads.ALL);
  }

  private Workloads() {}

  static Set<String> names() {
    return ALL.keySet();
  }

  static String group(String name) {
    return HeldOutWorkloads.ALL.containsKey(name) ? "held out" : "tuned on";
  }

  static Script script(String name) {
    var script = new Script();
    Objects.requireNonNull(ALL.get(name), name).accept(script);
    return script;
  }
}
