package dev.hitcurve.agent.weave.classfile;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;

/** Reads class files, and has the instructions and frame entries that depend on a type. */
public final class Bytecode {
  public static final Type OBJECT = Type.getObjectType("java/lang/Object");

  /** In the order of ASM's sorts. */
  private static final String[] BOXES = {
    "Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double"
  };

  private Bytecode() {}

  /** Reads versions that are newer than Byte Buddy too. What it does not know, it copies. */
  public static ClassReader reader(byte[] classFile) {
    try {
      return new ClassReader(classFile);
    } catch (IllegalArgumentException tooNew) {
      return OpenedClassReader.of(classFile.clone(), true);
    }
  }

  static boolean isReference(Type type) {
    return type.getSort() >= Type.ARRAY;
  }

  public static void pushZero(MethodVisitor code, Type type) {
    switch (type.getSort()) {
      case Type.VOID -> {}
      case Type.LONG -> code.visitInsn(Opcodes.LCONST_0);
      case Type.FLOAT -> code.visitInsn(Opcodes.FCONST_0);
      case Type.DOUBLE -> code.visitInsn(Opcodes.DCONST_0);
      case Type.OBJECT, Type.ARRAY -> code.visitInsn(Opcodes.ACONST_NULL);
      default -> code.visitInsn(Opcodes.ICONST_0);
    }
  }

  public static Type pushConstant(MethodVisitor code, Object constant) {
    if (constant instanceof Boolean flag) {
      pushInt(code, flag ? 1 : 0);
      return Type.BOOLEAN_TYPE;
    }
    if (constant instanceof Integer number) {
      pushInt(code, number);
      return Type.INT_TYPE;
    }
    code.visitLdcInsn(constant);
    return constant instanceof Long ? Type.LONG_TYPE : Type.getType(String.class);
  }

  public static void pushInt(MethodVisitor code, int number) {
    if (number >= -1 && number <= 5) {
      code.visitInsn(Opcodes.ICONST_0 + number);
    } else if (number == (byte) number) {
      code.visitIntInsn(Opcodes.BIPUSH, number);
    } else {
      code.visitLdcInsn(number);
    }
  }

  /** Converts the top of the stack, in ways that cannot fail when they run. */
  public static void convert(MethodVisitor code, Type from, Type to) {
    if (from.equals(to) || (isReference(from) && to.equals(OBJECT))) {
      return;
    }
    if (from.getSort() == Type.INT && to.getSort() == Type.LONG) {
      code.visitInsn(Opcodes.I2L);
    } else if (to.equals(OBJECT) && from.getSort() != Type.VOID) {
      String box = "java/lang/" + BOXES[from.getSort()];
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          box,
          "valueOf",
          "(" + from.getDescriptor() + ")L" + box + ";",
          false);
    } else {
      throw new MisfitException(
          "found " + from.getClassName() + " in place of " + to.getClassName());
    }
  }

  public static Object frameEntry(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> Opcodes.LONG;
      case Type.FLOAT -> Opcodes.FLOAT;
      case Type.DOUBLE -> Opcodes.DOUBLE;
      case Type.OBJECT, Type.ARRAY -> type.getInternalName();
      default -> Opcodes.INTEGER;
    };
  }
}
