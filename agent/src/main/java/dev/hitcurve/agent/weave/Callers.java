package dev.hitcurve.agent.weave;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Finds the methods that may make a hooked call, by looking for its three bytes in their code.
 * Decoding every instruction of the JDK's classes would slow the start.
 */
final class Callers {
  private static final int CONSTANT_METHOD = 10;
  private static final int CONSTANT_INTERFACE_METHOD = 11;

  private final byte[] classFile;
  private final ClassReader reader;
  private final char[] text;
  private final boolean[] isHooked;

  private Callers(byte[] classFile, ClassReader reader, CallSites calls) {
    this.classFile = classFile;
    this.reader = reader;
    text = new char[reader.getMaxStringLength()];
    isHooked = new boolean[reader.getItemCount()];
    for (int i = 1; i < isHooked.length; i++) {
      int at = reader.getItem(i);
      int tag = at == 0 ? 0 : classFile[at - 1];
      if (tag == CONSTANT_METHOD || tag == CONSTANT_INTERFACE_METHOD) {
        int nameAndType = reader.getItem(reader.readUnsignedShort(at + 2));
        String name = reader.readUTF8(nameAndType, text);
        isHooked[i] =
            calls.mayHook(name)
                && !calls
                    .hooksAt(
                        reader.readClass(at, text), name, reader.readUTF8(nameAndType + 2, text))
                    .isEmpty();
      }
    }
  }

  /** One flag for each method, in the class file's order. A false one is certain. */
  static boolean[] in(byte[] classFile, ClassReader reader, CallSites calls) {
    return new Callers(classFile, reader, calls).scan();
  }

  private boolean[] scan() {
    int at = reader.header + 6;
    at += 2 + 2 * reader.readUnsignedShort(at);
    int fields = reader.readUnsignedShort(at);
    for (at += 2; fields > 0; fields--) {
      at = endOfMember(at);
    }
    boolean[] callers = new boolean[reader.readUnsignedShort(at)];
    at += 2;
    for (int i = 0; i < callers.length; i++) {
      int end = endOfMember(at);
      for (int attribute = at + 8; attribute < end; attribute = endOfAttribute(attribute)) {
        if (reader.readUTF8(attribute, text).equals("Code")) {
          callers[i] = hasHookedCall(attribute + 14, reader.readInt(attribute + 10));
        }
      }
      at = end;
    }
    return callers;
  }

  private boolean hasHookedCall(int code, int length) {
    byte[] bytes = classFile;
    for (int at = code, end = code + length - 2; at < end; at++) {
      if (bytes[at] <= (byte) Opcodes.INVOKEINTERFACE
          && bytes[at] >= (byte) Opcodes.INVOKEVIRTUAL) {
        int constant = reader.readUnsignedShort(at + 1);
        if (constant < isHooked.length && isHooked[constant]) {
          return true;
        }
      }
    }
    return false;
  }

  private int endOfMember(int member) {
    int at = member + 8;
    for (int attributes = reader.readUnsignedShort(member + 6); attributes > 0; attributes--) {
      at = endOfAttribute(at);
    }
    return at;
  }

  private int endOfAttribute(int attribute) {
    return attribute + 6 + reader.readInt(attribute + 2);
  }
}
