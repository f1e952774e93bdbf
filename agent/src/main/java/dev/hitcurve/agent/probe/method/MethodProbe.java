package dev.hitcurve.agent.probe.method;

import static dev.hitcurve.agent.weave.Value.ARGUMENTS;
import static dev.hitcurve.agent.weave.Value.DESCRIPTOR;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Threads;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.agent.weave.classfile.ClassHeader.Member;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Hooks the methods of a name in a class, in its subtypes, and wherever these inherit one from. */
public final class MethodProbe implements Probe, Runnable {
  static final Slot<MethodProbe> SLOT = new Slot<>();

  private final Recording recording;
  private final List<MemberName> names;
  private final List<Overloads> overloads = new ArrayList<>();
  private final Set<Integer> fields = ConcurrentHashMap.newKeySet();
  private final List<Family> families = new ArrayList<>();
  private volatile boolean inquiriesStick;

  public MethodProbe(Context context) {
    recording = context.recording();
    names = recording.options().probes();
    for (MemberName name : names) {
      Family family = new Family(name.type());
      // The first question loads classes of the JDK, which must not happen in the transformer.
      family.includes(Object.class);
      families.add(family);
      overloads.add(new Overloads(name));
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
    ClassHeader known =
        type.hasClassFile()
                || Modifier.isFinal(Objects.requireNonNull(type.loaded()).getModifiers())
            ? type
            : withClassFile(type);
    List<Hook> hooks = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      List<Member> methods = known.methodsNamed(names.get(i).member());
      if (!names.get(i).fieldOnly() && (!methods.isEmpty() || !known.hasClassFile())) {
        addHooks(hooks, i, known, methods);
      }
    }
    return hooks;
  }

  /** Says at the end which options were in vain. */
  @Override
  public void run() {
    for (int i = 0; i < names.size(); i++) {
      overloads.get(i).forgetCollectedInstances();
      if (recording.isStopped() && !wasCalled(i) && !fields.contains(i)) {
        recording.misfit(
            "probe." + names.get(i),
            "No call of "
                + names.get(i)
                + " was seen. A nested class is written Outer$Inner, and a field needs the class that declares it.");
      }
    }
  }

  Family family(int index) {
    return families.get(index);
  }

  Overloads overloads(int index) {
    return overloads.get(index);
  }

  public boolean wasCalled(int index) {
    return overloads.get(index).wasCalled();
  }

  /** That option has turned out to name a field. */
  public void leaveToField(int index) {
    fields.add(index);
  }

  /** Whether the class is that option's or a subtype, as far as can be told while it loads. */
  public boolean isHeir(ClassHeader type, int index) {
    return kinshipOf(type, index) == Kinship.HEIR;
  }

  /**
   * Reflection would load every class that a loaded one's methods name, so its file is read again.
   * This is the thread that starts the recording, and it holds none of the application's locks.
   */
  public static ClassHeader withClassFile(ClassHeader type) {
    Class<?> loaded = Objects.requireNonNull(type.loaded());

    try (InputStream in = loaded.getResourceAsStream("/" + type.name() + ".class")) {
      return in == null ? type : type.withClassFile(in.readAllBytes());
    } catch (IOException | RuntimeException | LinkageError e) {
      return type;
    }
  }

  private Kinship kinshipOf(ClassHeader type, int index) {
    String head = names.get(index).type().replace('.', '/');
    Class<?> loaded = type.loaded();
    if (loaded != null
        ? families.get(index).includes(loaded)
        : type.name().equals(head) || type.hasDirectSupertype(head)) {
      return Kinship.HEIR;
    }
    if (!type.hasClassFile()) {
      return Kinship.STRANGER;
    }
    if (inquiriesStick || Threads.isAgents()) {
      return Kinship.DONOR;
    }
    Kinship answer = new Inquiry(type, names.get(index)).ask();
    if (answer == null) {
      inquiriesStick = true;
      return Kinship.DONOR;
    }
    return answer;
  }

  private void addHooks(List<Hook> hooks, int index, ClassHeader type, List<Member> methods) {
    Kinship kinship = kinshipOf(type, index);
    if (kinship == Kinship.STRANGER) {
      return;
    }
    String implementation = type.name().replace('/', '.');
    families.get(index).declare(implementation, methods);
    Hook.Methods in =
        Hook.in(kinship == Kinship.HEIR ? names.get(index).member() + "(*" : inheritable(methods));
    Value call = Value.local(Object.class);
    Value start = Value.local(long.class);
    Hook called =
        in.onEntry(
            "called", constant(index), DESCRIPTOR, constant(implementation), THIS, ARGUMENTS);
    Hook now = in.onEntry("now");
    if (kinship == Kinship.DONOR) {
      Value isInstance = Value.local(boolean.class);
      hooks.add(in.onEntry("isInstance", constant(index), THIS).into(isInstance).optional());
      called.onlyIf(isInstance);
      now.onlyIf(isInstance);
    }
    hooks.add(called.into(call).optional());
    hooks.add(now.into(start).optional());
    hooks.add(in.onReturn("returned", call, start, RESULT).optional());
    hooks.add(in.onThrow("end", call).optional());
  }

  private static String inheritable(List<Member> methods) {
    StringBuilder pattern = new StringBuilder();
    for (Member method : methods) {
      if (!Modifier.isStatic(method.access()) && !Modifier.isPrivate(method.access())) {
        pattern.append('|').append(method.name()).append(method.descriptor());
      }
    }
    return pattern.toString();
  }
}
