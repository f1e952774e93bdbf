package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.classfile.AddedField;
import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * The variables that hooks use in a method. Lasting ones are in every frame: its arguments, or past
 * its own variables copies of those that it overwrites. Temporary ones follow. Each byte counts,
 * since the JIT inlines a method by its size.
 */
final class Variables {
  private final MethodVisitor code;
  private final ClassSurvey survey;
  private final ClassSurvey.MethodPlan plan;
  private final Type[] argumentTypes;
  private final Map<Object, Variable> lastingByKey = new HashMap<>();
  private final List<@Nullable Variable> callArguments = new ArrayList<>();
  private @Nullable Variable receiver;
  private @Nullable Variable result;
  private int firstTemporary;
  private int nextSlot;
  private int maxLocals;

  private record Variable(int slot, Type type) {}

  Variables(MethodVisitor code, ClassSurvey survey, ClassSurvey.MethodPlan plan) {
    this.code = code;
    this.survey = survey;
    this.plan = plan;
    argumentTypes = Type.getArgumentTypes(plan.descriptor());
    nextSlot = plan.maxLocals();
    maxLocals = nextSlot;
  }

  int maxLocals() {
    return maxLocals;
  }

  void initialize() {
    boolean branches = false;
    for (Hook hook : plan.hooks()) {
      branches |= hook.condition != null;
    }
    for (Hook hook : plan.hooks()) {
      if (hook.place == Hook.Place.ENTRY && !branches) {
        prepare(hook, true);
      }
    }
    for (Hook hook : plan.hooks()) {
      prepare(hook, false);
    }
    firstTemporary = nextSlot;
  }

  Object[] frameOnEntry() {
    List<Object> entries = new ArrayList<>();
    if (!isStatic()) {
      entries.add(isConstructor() ? Opcodes.UNINITIALIZED_THIS : survey.className);
    }
    for (Type argument : argumentTypes) {
      entries.add(Bytecode.frameEntry(argument));
    }
    return entries.toArray();
  }

  /** A compiler may have dropped an argument from the frames that follow its last use. */
  Object[] extendFrame(int count, Object[] locals) {
    Object[] bySlot = new Object[firstTemporary];
    for (int i = 0, slot = 0; i < count; slot += slotsOf(locals[i++])) {
      bySlot[slot] = locals[i];
    }
    for (Variable variable : lastingByKey.values()) {
      bySlot[variable.slot()] = Bytecode.frameEntry(variable.type());
    }
    List<Object> entries = new ArrayList<>();
    for (int slot = 0; slot < bySlot.length; slot += slotsOf(bySlot[slot])) {
      entries.add(bySlot[slot] == null ? Opcodes.TOP : bySlot[slot]);
    }
    return entries.toArray();
  }

  /** Takes a call's arguments off the stack as far as hooks need them, and copies its receiver. */
  void storeCall(@Nullable Type receiverType, String descriptor, List<Value> wanted) {
    Type[] types = Type.getArgumentTypes(descriptor);
    boolean wantsReceiver = wanted.contains(Value.RECEIVER);
    int first = wantsReceiver ? 0 : types.length;
    for (Value value : wanted) {
      if (value.kind == Value.Kind.CALL_ARGUMENT) {
        first = Math.min(first, position(value.index, types.length));
      }
    }
    for (int i = types.length - 1; i >= 0; i--) {
      callArguments.add(0, i >= first ? storeNew(types[i]) : null);
    }
    if (receiverType != null && wantsReceiver) {
      code.visitInsn(Opcodes.DUP);
      receiver = storeNew(receiverType);
    }
  }

  void reloadCallArguments() {
    for (Variable argument : callArguments) {
      if (argument != null) {
        push(argument);
      }
    }
  }

  void copyResult(Type type) {
    if (type.getSize() > 0) {
      code.visitInsn(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
      result = storeNew(type);
    }
  }

  void forgetTemporaries() {
    callArguments.clear();
    receiver = null;
    result = null;
    nextSlot = firstTemporary;
  }

  void store(Value local, Type type, Hook.Place place) {
    if (local == Value.STATE) {
      storeState(type, place);
      return;
    }
    Variable variable =
        Objects.requireNonNull(
            local.kind == Value.Kind.CALL_ARGUMENT
                ? callArguments.get(position(local.index, callArguments.size()))
                : lastingByKey.get(local));
    Bytecode.convert(code, type, variable.type());
    code.visitVarInsn(variable.type().getOpcode(Opcodes.ISTORE), variable.slot());
  }

  /** Pushes a value, and returns its type. */
  Type load(Value value, Hook.Place place) {
    return switch (value.kind) {
      case THIS -> loadThis(place);
      case ARGUMENT -> push(lastingByKey.get(position(value.index, argumentTypes.length)));
      case ARGUMENTS -> loadArgumentArray();
      case DESCRIPTOR -> Bytecode.pushConstant(code, plan.descriptor());
      case RECEIVER -> push(receiver);
      case CALL_ARGUMENT -> push(callArguments.get(position(value.index, callArguments.size())));
      case RESULT -> result == null && place == Hook.Place.RETURN ? loadNull() : push(result);
      case LOCAL -> push(lastingByKey.get(value));
      case STATE -> loadState(place);
      case FIELD ->
          loadField(load(Objects.requireNonNull(value.owner), place), String.valueOf(value.detail));
      case CONSTANT -> Bytecode.pushConstant(code, Objects.requireNonNull(value.detail));
    };
  }

  /** A target that is set before anything else runs needs no first value. */
  private void prepare(Hook hook, boolean runsFirst) {
    for (Value value : hook.values) {
      prepare(value.source());
    }
    Value target = hook.target;
    if (target != null && target != Value.STATE && runsFirst && !lastingByKey.containsKey(target)) {
      lastingByKey.put(target, reserve((Type) Objects.requireNonNull(target.detail)));
    } else if (target != null) {
      prepare(target);
    }
  }

  private void prepare(Value value) {
    if (value.kind == Value.Kind.ARGUMENT) {
      keepArgument(position(value.index, argumentTypes.length));
    } else if (value.kind == Value.Kind.ARGUMENTS) {
      for (int i = 0; i < argumentTypes.length; i++) {
        keepArgument(i);
      }
    } else if (value.kind == Value.Kind.LOCAL && !lastingByKey.containsKey(value)) {
      Type type = (Type) Objects.requireNonNull(value.detail);
      Bytecode.pushZero(code, type);
      lastingByKey.put(value, storeNew(type));
    } else if ((value == Value.THIS || value == Value.STATE) && !isStatic() && !isConstructor()) {
      keep(Value.THIS, new Variable(0, Type.getObjectType(survey.className)));
    }
  }

  private void keepArgument(int index) {
    int slot = isStatic() ? 0 : 1;
    for (int i = 0; i < index; i++) {
      slot += argumentTypes[i].getSize();
    }
    keep(index, new Variable(slot, argumentTypes[index]));
  }

  private void keep(Object key, Variable own) {
    if (!lastingByKey.containsKey(key)) {
      boolean changes =
          plan.overwritten().contains(own.slot())
              || plan.overwritten().contains(own.slot() + own.type().getSize() - 1);
      lastingByKey.put(key, changes ? storeNew(push(own)) : own);
    }
  }

  private Type loadThis(Hook.Place place) {
    if (isStatic()) {
      return loadNull();
    }
    if (!isConstructor()) {
      return push(lastingByKey.get(Value.THIS));
    }
    if (place != Hook.Place.RETURN) {
      throw new MisfitException("an object cannot be used before its constructor returns");
    }
    return push(new Variable(0, Type.getObjectType(survey.className)));
  }

  private Type loadState(Hook.Place place) {
    if (isStatic()) {
      code.visitInsn(Opcodes.LCONST_0);
    } else {
      loadThis(place);
      code.visitFieldInsn(Opcodes.GETFIELD, survey.className, AddedField.NAME, "J");
    }
    return Type.LONG_TYPE;
  }

  private void storeState(Type type, Hook.Place place) {
    Bytecode.convert(code, type, Type.LONG_TYPE);
    if (isStatic()) {
      code.visitInsn(Opcodes.POP2);
    } else {
      loadThis(place);
      code.visitInsn(Opcodes.DUP_X2);
      code.visitInsn(Opcodes.POP);
      code.visitFieldInsn(Opcodes.PUTFIELD, survey.className, AddedField.NAME, "J");
    }
  }

  private Type loadNull() {
    code.visitInsn(Opcodes.ACONST_NULL);
    return Bytecode.OBJECT;
  }

  private Type loadArgumentArray() {
    Bytecode.pushInt(code, argumentTypes.length);
    code.visitTypeInsn(Opcodes.ANEWARRAY, Bytecode.OBJECT.getInternalName());
    for (int i = 0; i < argumentTypes.length; i++) {
      code.visitInsn(Opcodes.DUP);
      Bytecode.pushInt(code, i);
      Bytecode.convert(code, push(lastingByKey.get(i)), Bytecode.OBJECT);
      code.visitInsn(Opcodes.AASTORE);
    }
    return Type.getType(Object[].class);
  }

  private Type loadField(Type owner, String name) {
    Type type = survey.fields.get(name);
    if (type == null || !owner.equals(Type.getObjectType(survey.className))) {
      throw new MisfitException(owner.getClassName() + " has no field " + name);
    }
    code.visitFieldInsn(Opcodes.GETFIELD, survey.className, name, type.getDescriptor());
    return type;
  }

  private Type push(@Nullable Variable variable) {
    if (variable == null) {
      throw new MisfitException(plan.name() + " lacks a value that a hook needs");
    }
    code.visitVarInsn(variable.type().getOpcode(Opcodes.ILOAD), variable.slot());
    return variable.type();
  }

  private Variable storeNew(Type type) {
    Variable variable = reserve(type);
    code.visitVarInsn(type.getOpcode(Opcodes.ISTORE), variable.slot());
    return variable;
  }

  private Variable reserve(Type type) {
    Variable variable = new Variable(nextSlot, type);
    nextSlot += type.getSize();
    maxLocals = Math.max(maxLocals, nextSlot);
    return variable;
  }

  private static int slotsOf(@Nullable Object frameEntry) {
    return Opcodes.LONG.equals(frameEntry) || Opcodes.DOUBLE.equals(frameEntry) ? 2 : 1;
  }

  private int position(int index, int count) {
    if (index >= count || index < -count) {
      throw new MisfitException(plan.name() + " lacks an argument that a hook needs");
    }
    return index < 0 ? count + index : index;
  }

  private boolean isStatic() {
    return (plan.access() & Opcodes.ACC_STATIC) != 0;
  }

  private boolean isConstructor() {
    return plan.name().equals("<init>");
  }
}
