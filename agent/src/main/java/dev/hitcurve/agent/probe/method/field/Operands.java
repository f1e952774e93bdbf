package dev.hitcurve.agent.probe.method.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * Follows a marked object through one method's operand stack and variables. A variable that ever
 * holds it counts everywhere. Instructions on fields and calls are left to the subclass.
 */
abstract class Operands extends MethodVisitor {
  private static final int PLAIN = -1;
  private static final int MARKED = -2;

  /** For each slot, one of the two constants, or the variable that it was copied from. */
  private List<Integer> stack = new ArrayList<>();

  private final Map<Label, List<Integer>> atJumps = new HashMap<>();
  private final BitSet variables;

  /** Takes the marked variables, and adds to them. */
  Operands(BitSet variables) {
    super(Opcodes.ASM9);
    this.variables = variables;
  }

  /** The method returns the object. */
  abstract void returned();

  /** The object goes where it cannot be followed. */
  abstract void escaped();

  final void push(Type type, boolean marked) {
    for (int i = 0; i < type.getSize(); i++) {
      stack.add(marked ? MARKED : PLAIN);
    }
  }

  /** Returns whether the value may be the object. */
  final boolean pop(Type type) {
    int top = PLAIN;
    for (int i = 0; i < type.getSize(); i++) {
      top = pop();
    }
    return isMarked(top) && type.getSort() == Type.OBJECT;
  }

  /** The value on top is the object, and so are its copies. */
  final void markTop() {
    int top = pop();
    if (top >= 0) {
      variables.set(top);
    }
    stack.add(MARKED);
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    if (opcode == Opcodes.ALOAD) {
      stack.add(variable);
    } else if (opcode == Opcodes.ASTORE) {
      if (isMarked(pop())) {
        variables.set(variable);
      }
    } else if (opcode != Opcodes.RET) {
      boolean load = opcode < Opcodes.ISTORE;
      int size = 1 + (opcode - (load ? Opcodes.ILOAD : Opcodes.ISTORE)) % 2;
      grow(load ? size : -size);
    }
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
      int count = 1 + (opcode - Opcodes.DUP) / 3;
      int below = stack.size() - count - (opcode - Opcodes.DUP) % 3;
      if (below >= 0) {
        stack.addAll(below, new ArrayList<>(stack.subList(stack.size() - count, stack.size())));
      }
    } else if (opcode == Opcodes.SWAP) {
      stack.addAll(List.of(pop(), pop()));
    } else if ((opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN)
        || opcode == Opcodes.ATHROW) {
      if (opcode == Opcodes.ARETURN && isMarked(pop())) {
        returned();
      }
      stack.clear();
    } else if (opcode == Opcodes.AASTORE) {
      if (isMarked(pop())) {
        escaped();
      }
      grow(-2);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      grow(-2);
      grow(opcode == Opcodes.LALOAD || opcode == Opcodes.DALOAD ? 2 : 1);
    } else {
      grow(growthBy(opcode));
    }
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    grow(opcode == Opcodes.NEWARRAY ? 0 : 1);
  }

  @Override
  public void visitLdcInsn(Object value) {
    grow(value instanceof Long || value instanceof Double ? 2 : 1);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode != Opcodes.CHECKCAST) {
      grow(opcode == Opcodes.NEW ? 0 : -1);
      grow(1);
    }
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    grow(1 - dimensions);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE) {
      grow(-2);
    } else if (opcode != Opcodes.GOTO && opcode != Opcodes.JSR) {
      grow(-1);
    }
    jumpTo(target);
    if (opcode == Opcodes.GOTO) {
      stack.clear();
    }
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
    grow(-1);
    jumpTo(otherwise);
    for (Label target : targets) {
      jumpTo(target);
    }
    stack.clear();
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
    visitTableSwitchInsn(0, 0, otherwise, targets);
  }

  @Override
  public void visitLabel(Label label) {
    if (atJumps.containsKey(label)) {
      jumpTo(label);
      stack = new ArrayList<>(atJumps.getOrDefault(label, stack));
    }
  }

  private void jumpTo(Label target) {
    List<Integer> known = atJumps.putIfAbsent(target, new ArrayList<>(stack));
    for (int i = 0; known != null && i < Math.min(known.size(), stack.size()); i++) {
      if (isMarked(stack.get(i))) {
        known.set(i, MARKED);
      }
    }
  }

  private boolean isMarked(int slot) {
    return slot == MARKED || (slot >= 0 && variables.get(slot));
  }

  /** A handler begins with an exception that nothing has pushed. */
  private int pop() {
    return stack.isEmpty() ? PLAIN : stack.remove(stack.size() - 1);
  }

  private void grow(int slots) {
    for (int i = slots; i < 0; i++) {
      pop();
    }
    for (int i = 0; i < slots; i++) {
      stack.add(PLAIN);
    }
  }

  private static int growthBy(int opcode) {
    if ((opcode >= Opcodes.IADD && opcode <= Opcodes.DREM)
        || (opcode >= Opcodes.IAND && opcode <= Opcodes.LXOR)) {
      // Those of longs and doubles are odd.
      return -1 - opcode % 2;
    }
    return switch (opcode) {
      case Opcodes.LCONST_0, Opcodes.LCONST_1, Opcodes.DCONST_0, Opcodes.DCONST_1 -> 2;
      case Opcodes.I2L, Opcodes.I2D, Opcodes.F2L, Opcodes.F2D -> 1;
      case Opcodes.POP,
          Opcodes.L2I,
          Opcodes.L2F,
          Opcodes.D2I,
          Opcodes.D2F,
          Opcodes.FCMPL,
          Opcodes.FCMPG,
          Opcodes.MONITORENTER,
          Opcodes.MONITOREXIT,
          Opcodes.ISHL,
          Opcodes.LSHL,
          Opcodes.ISHR,
          Opcodes.LSHR,
          Opcodes.IUSHR,
          Opcodes.LUSHR ->
          -1;
      case Opcodes.POP2 -> -2;
      case Opcodes.LCMP,
          Opcodes.DCMPL,
          Opcodes.DCMPG,
          Opcodes.IASTORE,
          Opcodes.FASTORE,
          Opcodes.BASTORE,
          Opcodes.CASTORE,
          Opcodes.SASTORE ->
          -3;
      case Opcodes.LASTORE, Opcodes.DASTORE -> -4;
      default -> opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.FCONST_2 ? 1 : 0;
    };
  }
}
