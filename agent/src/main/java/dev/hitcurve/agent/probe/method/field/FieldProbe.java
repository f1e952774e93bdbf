package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.probe.method.MethodProbe;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Console;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hooks the calls that a probed field's map gets, in the classes that make them. The map and the
 * JDK's classes stay as they are.
 */
public final class FieldProbe implements Probe, Runnable {
  static final Slot<FieldProbe> SLOT = new Slot<>();

  private final Recording recording;
  private final MethodProbe methods;
  private final ProbedField[] fields;

  public FieldProbe(Context context, MethodProbe methods) {
    recording = context.recording();
    this.methods = methods;
    List<MemberName> names = recording.options().probes();
    fields = new ProbedField[names.size()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = new ProbedField(i, names.get(i));
    }
    recording.everySecond(this);
    context.fill(SLOT, this);
  }

  @Override
  public String subject() {
    return "A probed field";
  }

  @Override
  public Class<?> hookMethods() {
    return FieldHooks.class;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    List<Hook> hooks = new ArrayList<>();
    ClassHeader known = type;
    for (ProbedField field : fields) {
      if (!type.isJdk() && !Boolean.FALSE.equals(field.isField)) {
        known = known.hasClassFile() ? known : MethodProbe.withClassFile(known);
        addHooks(hooks, known, field);
      }
    }
    return hooks;
  }

  /** Says at the end which options were in vain. */
  @Override
  public void run() {
    for (ProbedField field : fields) {
      field.forgetCollectedMaps();
      if (recording.isStopped()
          && Boolean.TRUE.equals(field.isField)
          && !field.used
          && !methods.wasCalled(field.index)) {
        recording.misfit(
            "probe." + field.name,
            "No call on " + field.name + " was seen: " + whyUnused(field) + ".");
      }
    }
  }

  ProbedField field(int index) {
    return fields[index];
  }

  private void addHooks(List<Hook> hooks, ClassHeader type, ProbedField field) {
    boolean isHead = type.name().equals(field.head);
    if (!type.hasClassFile()) {
      if (isHead) {
        // Any hook has the class retransformed, which shows its file.
        hooks.add(Hook.in("").onEntry("").optional());
      }
      return;
    }
    String member = field.name.member();
    if (isHead) {
      decide(type, field);
    }
    if (Boolean.FALSE.equals(field.isField)
        || !(type.mayMention(member)
            || type.mayMention(field.getter)
            || type.mayMention("access$"))) {
      return;
    }
    Set<String> owners = new HashSet<>();
    if (type.refersTo(field.head)) {
      owners.add(field.head);
    }
    if (!isHead && mayInherit(type, field)) {
      owners.add(type.name());
    }
    if (!owners.isEmpty()) {
      hooks.addAll(ClassFlow.hooksIn(type, field, owners));
    }
  }

  /** A subclass reaches the field and its getter under its own name. */
  private boolean mayInherit(ClassHeader type, ProbedField field) {
    return !type.hasDirectSupertype("java/lang/Object")
        && declared(type, field.name.member()) == null
        && (type.hasDirectSupertype(field.head)
            // Asking about a deeper one takes a thread.
            || ((type.mayMention("java/util/Map")
                    || type.mayMention("java/util/HashMap")
                    || type.mayMention("java/util/concurrent/Concurrent"))
                && methods.isHeir(type, field.index)));
  }

  private void decide(ClassHeader head, ProbedField field) {
    ClassHeader.Member declared = declared(head, field.name.member());
    boolean shadowed = !field.name.fieldOnly() && !head.methodsNamed(field.name.member()).isEmpty();
    if (declared != null
        && shadowed
        && field.isField == null
        && declared.descriptor().endsWith("Map;")) {
      Console.say(
          "recording the method " + field.name + "; for the field of that name, add :field");
    }
    field.isField = declared != null && !shadowed;
    if (declared != null && !shadowed) {
      methods.leaveToField(field.index);
    }
  }

  private static ClassHeader.@Nullable Member declared(ClassHeader type, String name) {
    for (ClassHeader.Member field : type.fields()) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    return null;
  }

  private static String whyUnused(ProbedField field) {
    if ((field.gaps & Memo.ESCAPES) != 0 && field.heldMap) {
      return "the map is handed to another class, so name a field or a method of that";
    }
    return field.heldMap
        ? "the map was not used during the recording"
        : "the field was not used during the recording, or holds no Map";
  }
}
