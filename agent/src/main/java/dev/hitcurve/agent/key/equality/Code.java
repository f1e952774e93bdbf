package dev.hitcurve.agent.key.equality;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The instructions of one method, without its exception handlers. */
final class Code extends MethodVisitor {
  final String owner;
  final String name;
  final int access;
  final String descriptor;
  final List<Instruction> instructions = new ArrayList<>();
  int variables;

  private final Map<Label, Integer> positions = new HashMap<>();

  Code(String owner, String name, int access, String descriptor) {
    super(Opcodes.ASM9);
    this.owner = owner;
    this.name = name;
    this.access = access;
    this.descriptor = descriptor;
  }

  int targetOf(Instruction jump) {
    return Objects.requireNonNull(positions.get(jump.operand));
  }

  /** The field that a plain getter returns; null for any other method. */
  @Nullable Step returnedField() {
    return instructions.size() == 3
            && instructions.get(1).opcode == Opcodes.GETFIELD
            && instructions.get(0).opcode == Opcodes.ALOAD
        ? (Step) instructions.get(1).operand
        : null;
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      visitLdcInsn(opcode - Opcodes.ICONST_0);
    } else {
      instructions.add(new Instruction(opcode, null));
    }
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    instructions.add(new Instruction(opcode == Opcodes.NEWARRAY ? opcode : Opcodes.LDC, operand));
  }

  @Override
  public void visitLdcInsn(Object value) {
    instructions.add(new Instruction(Opcodes.LDC, value));
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    int typeless = opcode <= Opcodes.ALOAD ? Opcodes.ALOAD : Opcodes.ASTORE;
    instructions.add(new Instruction(opcode == Opcodes.RET ? opcode : typeless, variable));
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    instructions.add(new Instruction(Opcodes.IINC, variable));
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    instructions.add(new Instruction(opcode, type));
  }

  @Override
  public void visitFieldInsn(int opcode, String type, String field, String descriptor) {
    instructions.add(new Instruction(opcode, new Step(type, field, descriptor)));
  }

  @Override
  public void visitMethodInsn(
      int opcode, String type, String method, String descriptor, boolean onInterface) {
    instructions.add(new Instruction(opcode, new Step(type, method, descriptor)));
  }

  @Override
  public void visitInvokeDynamicInsn(
      String method, String descriptor, Handle bootstrap, Object... arguments) {
    visitMethodInsn(Opcodes.INVOKEDYNAMIC, bootstrap.getOwner(), method, descriptor, false);
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    instructions.add(new Instruction(opcode, label));
  }

  @Override
  public void visitLabel(Label label) {
    positions.put(label, instructions.size());
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
    visitInsn(Opcodes.TABLESWITCH);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
    visitInsn(Opcodes.LOOKUPSWITCH);
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    visitInsn(Opcodes.MULTIANEWARRAY);
  }

  @Override
  public void visitMaxs(int stack, int locals) {
    variables = locals;
  }
}
