package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over a class: which hooks go into which method, and whether they all have a place.
 */
final class ClassSurvey extends ClassVisitor {
  private static final int WITHOUT_OWN_CODE =
      Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_BRIDGE;

  final String className;
  final Map<String, Type> fields = new HashMap<>();
  final Map<String, MethodPlan> plans = new HashMap<>();
  final CallSites calls;
  private final List<Hook> hooks;

  /** In the order of the hooks. Neighbours share an equal pattern, which is then tried once. */
  private final Wildcards[] methods;

  private final boolean[] callers;
  private int methodCount;

  /**
   * The hooks of one method, in the order that the probe gave them.
   *
   * @param overwritten the slots of the variables that the method assigns
   */
  record MethodPlan(
      int access,
      String name,
      String descriptor,
      int maxLocals,
      Set<Integer> overwritten,
      List<Hook> hooks) {}

  ClassSurvey(byte[] classFile, ClassReader reader, List<Hook> hooks) {
    super(Opcodes.ASM9);
    this.className = reader.getClassName();
    this.hooks = hooks;
    calls = new CallSites(hooks);
    callers = Callers.in(classFile, reader, calls);
    methods = new Wildcards[hooks.size()];
    for (int i = 0; i < methods.length; i++) {
      String pattern = hooks.get(i).methodPattern;
      boolean repeats = i > 0 && pattern.equals(hooks.get(i - 1).methodPattern);
      methods[i] = repeats ? methods[i - 1] : new Wildcards(pattern);
    }
    reader.accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    Set<Hook> placed = new HashSet<>();
    for (MethodPlan plan : plans.values()) {
      placed.addAll(plan.hooks());
    }
    for (Hook hook : hooks) {
      if (hook.required && !placed.contains(hook)) {
        throw new MisfitException("it has no " + hook);
      }
    }
    boolean worthWeaving = false;
    for (Hook hook : placed) {
      worthWeaving |= !hook.incidental;
    }
    if (!worthWeaving) {
      plans.clear();
    }
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    if ((access & Opcodes.ACC_STATIC) == 0) {
      fields.put(name, Type.getType(descriptor));
    }
    return null;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    boolean mayCall = callers[methodCount++] || calls.hooksFields();
    if ((access & WITHOUT_OWN_CODE) != 0) {
      return null;
    }
    String method = name.concat(descriptor);
    List<Hook> candidates = new ArrayList<>();
    boolean matches = false;
    for (int i = 0; i < methods.length; i++) {
      if (i == 0 || methods[i] != methods[i - 1]) {
        matches = methods[i].matches(method);
      }
      if (matches && (mayCall || !hooks.get(i).isAtCall())) {
        candidates.add(hooks.get(i));
      }
    }
    if (candidates.isEmpty()) {
      return null;
    }
    return new MethodVisitor(Opcodes.ASM9) {
      private final Set<Hook> called = new HashSet<>();
      private final Set<Integer> overwritten = new HashSet<>();

      @Override
      public void visitVarInsn(int opcode, int slot) {
        if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
          overwritten.add(slot);
        }
        if (opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE) {
          overwritten.add(slot + 1);
        }
      }

      @Override
      public void visitIincInsn(int slot, int increment) {
        overwritten.add(slot);
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String callee, String type, boolean onInterface) {
        List<Hook> here = calls.hooksAt(owner, callee, type);
        if (!here.isEmpty()) {
          called.addAll(here);
        }
      }

      @Override
      public void visitFieldInsn(int opcode, String owner, String field, String type) {
        called.addAll(calls.hooksAtField(opcode, owner, field, type));
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        List<Hook> placed = new ArrayList<>();
        for (Hook hook : candidates) {
          if (!hook.isAtCall() || called.contains(hook)) {
            placed.add(hook);
          }
        }
        if (!placed.isEmpty()) {
          plans.put(
              method, new MethodPlan(access, name, descriptor, maxLocals, overwritten, placed));
        }
      }
    };
  }
}
