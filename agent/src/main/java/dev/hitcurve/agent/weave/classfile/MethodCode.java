package dev.hitcurve.agent.weave.classfile;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Shows the code of one method without parameters to a visitor. */
final class MethodCode extends ClassVisitor {
  private final String method;
  private final MethodVisitor visitor;
  boolean found;

  MethodCode(ClassReader reader, String method, MethodVisitor visitor) {
    super(Opcodes.ASM9);
    this.method = method;
    this.visitor = visitor;
    reader.accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    boolean wanted =
        name.equals(method)
            && descriptor.startsWith("()")
            && (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_BRIDGE)) == 0;
    found |= wanted;
    return wanted ? visitor : null;
  }
}
