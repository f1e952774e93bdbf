package dev.hitcurve.agent.weave.classfile;

import net.bytebuddy.jar.asm.Opcodes;

/** Makes an instruction on a field look like a call of a getter or a setter, for hooks to match. */
public final class FieldAccess {
  /** No method's name has this character. */
  public static final String PREFIX = ";";

  private FieldAccess() {}

  public static String descriptor(int opcode, String type) {
    return opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC
        ? "()" + type
        : "(" + type + ")V";
  }

  public static boolean isStatic(int opcode) {
    return opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
  }
}
