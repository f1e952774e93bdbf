package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.bridge.Bridge;
import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.FieldAccess;
import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Adds hook calls to one method. They branch only on entry, so no frame has to be computed. */
final class MethodWeaver extends MethodVisitor {
  /** Enough to fill an array with a boxed long, on top of a hook's other arguments. */
  private static final int WORKING_STACK = 6;

  private final ClassSurvey.MethodPlan plan;
  private final CallSites calls;
  private final Variables variables;
  private final Bridge bridge;
  private final Label body = new Label();
  private final Map<Hook, Integer> matches = new HashMap<>();
  private int hookStack;

  MethodWeaver(MethodVisitor code, ClassSurvey survey, ClassSurvey.MethodPlan plan, Bridge bridge) {
    super(Opcodes.ASM9, code);
    this.plan = plan;
    calls = survey.calls;
    variables = new Variables(code, survey, plan);
    this.bridge = bridge;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    variables.initialize();
    for (Hook hook : hooksAt(Hook.Place.ENTRY)) {
      if (hook.condition == null) {
        call(hook);
      } else {
        callIf(hook.condition, hook);
      }
    }
    super.visitLabel(body);
  }

  @Override
  public void visitFrame(
      int type, int localCount, Object[] locals, int stackCount, Object[] stack) {
    Object[] extended = variables.extendFrame(localCount, locals);
    super.visitFrame(type, extended.length, extended, stackCount, stack);
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      callWithResult(hooksAt(Hook.Place.RETURN), Type.getReturnType(plan.descriptor()));
      variables.forgetTemporaries();
    }
    super.visitInsn(opcode);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    List<Hook> here = calls.hooksAt(owner, name, descriptor);
    if (here.isEmpty()) {
      super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
      return;
    }
    boolean hasReceiver = opcode != Opcodes.INVOKESTATIC && !name.equals("<init>");
    List<Hook> after = beginCall(here, hasReceiver ? owner : null, descriptor);
    super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
    endCall(after, descriptor);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String type) {
    List<Hook> here = calls.hooksAtField(opcode, owner, name, type);
    if (here.isEmpty()) {
      super.visitFieldInsn(opcode, owner, name, type);
      return;
    }
    String descriptor = FieldAccess.descriptor(opcode, type);
    List<Hook> after = beginCall(here, FieldAccess.isStatic(opcode) ? null : owner, descriptor);
    super.visitFieldInsn(opcode, owner, name, type);
    endCall(after, descriptor);
  }

  /** Calls the hooks that go before a call, and returns those that go after it. */
  private List<Hook> beginCall(List<Hook> matching, @Nullable String receiver, String descriptor) {
    List<Hook> before = new ArrayList<>();
    List<Hook> after = new ArrayList<>();
    for (Hook hook : matching) {
      if (plan.hooks().contains(hook) && isItsTurn(hook)) {
        (hook.place == Hook.Place.BEFORE_CALL ? before : after).add(hook);
      }
    }
    if (!before.isEmpty() || !after.isEmpty()) {
      List<Value> wanted = sourcesOf(before);
      wanted.addAll(sourcesOf(after));
      variables.storeCall(
          receiver == null ? null : Type.getObjectType(receiver), descriptor, wanted);
      callAll(before);
      variables.reloadCallArguments();
    }
    return after;
  }

  private void endCall(List<Hook> after, String descriptor) {
    callWithResult(after, Type.getReturnType(descriptor));
    variables.forgetTemporaries();
  }

  private boolean isItsTurn(Hook hook) {
    if (hook.occurrence == Hook.EVERY) {
      return true;
    }
    int earlier = matches.getOrDefault(hook, 0);
    matches.put(hook, earlier + 1);
    return earlier == hook.occurrence;
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    List<Hook> onThrow = hooksAt(Hook.Place.THROW);
    if (!onThrow.isEmpty()) {
      if (plan.name().equals("<init>")) {
        throw new MisfitException("a constructor cannot have a hook for exceptions");
      }
      Label handler = new Label();
      super.visitTryCatchBlock(body, handler, handler, null);
      super.visitLabel(handler);
      visitFrame(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
      callWithResult(onThrow, Type.getObjectType("java/lang/Throwable"));
      super.visitInsn(Opcodes.ATHROW);
    }
    super.visitMaxs(maxStack + hookStack + WORKING_STACK, variables.maxLocals());
  }

  private List<Hook> hooksAt(Hook.Place place) {
    List<Hook> found = new ArrayList<>();
    for (Hook hook : plan.hooks()) {
      if (hook.place == place) {
        found.add(hook);
      }
    }
    return found;
  }

  private static List<Value> sourcesOf(List<Hook> hooks) {
    List<Value> sources = new ArrayList<>();
    for (Hook hook : hooks) {
      for (Value value : hook.values) {
        sources.add(value.source());
      }
    }
    return sources;
  }

  private void callWithResult(List<Hook> hooks, Type result) {
    if (!hooks.isEmpty() && sourcesOf(hooks).contains(Value.RESULT)) {
      variables.copyResult(result);
    }
    callAll(hooks);
  }

  private void callAll(List<Hook> hooks) {
    for (Hook hook : hooks) {
      call(hook);
    }
  }

  private void callIf(Value condition, Hook hook) {
    Label skipped = new Label();
    Bytecode.convert(mv, variables.load(condition, hook.place), Type.BOOLEAN_TYPE);
    super.visitJumpInsn(Opcodes.IFEQ, skipped);
    call(hook);
    super.visitLabel(skipped);
    Object[] arguments = variables.frameOnEntry();
    visitFrame(Opcodes.F_NEW, arguments.length, arguments, 0, new Object[0]);
    // The method's own code may begin with a frame, and two cannot be in one place.
    super.visitInsn(Opcodes.NOP);
  }

  private void call(Hook hook) {
    String descriptor = bridge.descriptorOf(hook.method);
    Type[] parameters = Type.getArgumentTypes(descriptor);
    if (parameters.length != hook.values.length) {
      throw new MisfitException(hook.method + " takes " + parameters.length + " values");
    }
    for (int i = 0; i < parameters.length; i++) {
      Bytecode.convert(mv, variables.load(hook.values[i], hook.place), parameters[i]);
    }
    super.visitMethodInsn(Opcodes.INVOKESTATIC, bridge.name, hook.method, descriptor, false);
    Type result = Type.getReturnType(descriptor);
    if (hook.target != null) {
      variables.store(hook.target, result, hook.place);
    } else if (result.getSize() > 0) {
      super.visitInsn(result.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
    }
    hookStack = Math.max(hookStack, 2 * parameters.length);
  }
}
