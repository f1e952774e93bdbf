package dev.hitcurve.agent.probe.method;

import static dev.hitcurve.agent.weave.Value.ARGUMENTS;
import static dev.hitcurve.agent.weave.Value.DESCRIPTOR;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.options.MethodName;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.weave.ClassHeader;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Hooks the methods of a name in a class, and in those that directly extend or implement it. */
public final class MethodProbe implements Probe, Runnable {
  static final Slot<MethodProbe> SLOT = new Slot<>();

  private final Recording recording;
  private final List<MethodName> names;
  private final List<Map<String, MethodLibrary.Overload>> overloads = new ArrayList<>();

  public MethodProbe(Context context) {
    recording = context.recording();
    names = recording.options().probes();
    while (overloads.size() < names.size()) {
      overloads.add(new ConcurrentHashMap<>());
    }
    recording.everySecond(this);
    context.fill(SLOT, this);
  }

  @Override
  public String subject() {
    return "A probed method";
  }

  @Override
  public Class<?> hookMethods() {
    return MethodHooks.class;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (type.isJdk()) {
      return List.of();
    }
    List<Hook> hooks = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String wanted = names.get(i).type().replace('.', '/');
      if (type.name().equals(wanted) || type.hasDirectSupertype(wanted)) {
        addHooks(hooks, i, type.name().replace('/', '.'));
      }
    }
    return hooks;
  }

  /** Says at the end which options were in vain. */
  @Override
  public void run() {
    for (int i = 0; i < names.size() && recording.isStopped(); i++) {
      if (overloads.get(i).isEmpty()) {
        recording.misfit(
            "probe." + names.get(i),
            "No call of "
                + names.get(i)
                + " was seen. A nested class is written Outer$Inner, and an inherited method under the class that declares it.");
      }
    }
  }

  MethodLibrary.Overload overload(int index, String descriptor, String implementation) {
    Map<String, MethodLibrary.Overload> known = overloads.get(index);
    MethodLibrary.Overload overload = known.get(descriptor);
    if (overload == null) {
      overload = new MethodLibrary.Overload(names.get(index), implementation);
      MethodLibrary.INSTANCE.built(overload);
      overload = Objects.requireNonNullElse(known.putIfAbsent(descriptor, overload), overload);
    }
    return overload;
  }

  private void addHooks(List<Hook> hooks, int index, String implementation) {
    Hook.Methods methods = Hook.in(names.get(index).method() + "(*");
    Value call = Value.local(Object.class);
    Value start = Value.local(long.class);
    hooks.add(
        methods
            .onEntry("called", constant(index), DESCRIPTOR, constant(implementation), ARGUMENTS)
            .into(call)
            .optional());
    hooks.add(methods.onEntry("now").into(start).optional());
    hooks.add(methods.onReturn("returned", call, start, RESULT).optional());
    hooks.add(methods.onThrow("end", call).optional());
  }
}
