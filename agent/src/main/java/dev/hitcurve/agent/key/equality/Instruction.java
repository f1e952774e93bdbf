package dev.hitcurve.agent.key.equality;

import org.jspecify.annotations.Nullable;

/** One instruction of a method. It is equal only to itself. */
final class Instruction {
  final int opcode;

  /** A variable's index, a constant, a type's name, a jump's label, or a member as a Step. */
  final @Nullable Object operand;

  Instruction(int opcode, @Nullable Object operand) {
    this.opcode = opcode;
    this.operand = operand;
  }
}
