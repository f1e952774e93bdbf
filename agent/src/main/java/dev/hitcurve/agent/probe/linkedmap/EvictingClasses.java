package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * The classes whose {@code removeEldestEntry} makes a map in insertion order a cache. Some only
 * pass the question on, as the map does that Spring keeps each set of headers in; those are left
 * out.
 */
final class EvictingClasses {
  static final String METHOD = "removeEldestEntry";

  /** They outlast a recording, as the classes do. */
  private static final Set<String> NAMES = ConcurrentHashMap.newKeySet();

  private EvictingClasses() {}

  /** Returns whether the class is one. */
  static boolean note(ClassHeader type) {
    Decision decision = new Decision();
    Bytecode.reader(type.classFile())
        .accept(decision, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    if (decision.compares) {
      NAMES.add(type.name().replace('/', '.'));
    }
    return decision.compares;
  }

  static boolean includes(Class<?> map) {
    for (Class<?> type = map;
        type != null && type.getClassLoader() != null;
        type = type.getSuperclass()) {
      if (NAMES.contains(type.getName())) {
        return true;
      }
    }
    return false;
  }

  /** Finds out whether the method looks at a size or compares numbers. */
  private static final class Decision extends ClassVisitor {
    boolean compares;

    Decision() {
      super(Opcodes.ASM9);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      if (!name.equals(METHOD) || !descriptor.equals("(Ljava/util/Map$Entry;)Z")) {
        return null;
      }
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String callee, String type, boolean onInterface) {
          // A helper without arguments, such as isFull, is where the size is looked at.
          compares |= type.equals("()I") || type.equals("()Z");
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
          compares |= opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE;
        }

        @Override
        public void visitInsn(int opcode) {
          compares |= opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG;
        }
      };
    }
  }
}
