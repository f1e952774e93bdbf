package dev.hitcurve.agent.output;

import dev.hitcurve.agent.support.Access;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import jdk.internal.misc.Unsafe;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Creates a file with permissions through the JDK's own {@code open}. The public way loads the
 * classes of channels, and weaving those would add a tenth to every start.
 */
final class QuickCreate {
  private static final String PACKAGE = "sun/nio/fs/";
  private static final String CALLS = PACKAGE + "UnixNativeDispatcher";

  private static @Nullable ObjIntConsumer<Path> creator;

  private QuickCreate() {}

  /** After a failure the public way is left, which also says what is wrong. */
  @SuppressWarnings("unchecked")
  static synchronized boolean create(Path file, int mode) {
    try {
      if (creator == null) {
        Access.openToAgent("jdk.internal.misc");
        Unsafe unsafe = Unsafe.getUnsafe();
        byte[] code = creatorClass();
        Class<?> type = unsafe.defineClass(null, code, 0, code.length, null, null);
        creator = (ObjIntConsumer<Path>) unsafe.allocateInstance(type);
      }
      creator.accept(file, mode);
      return true;
    } catch (Exception | LinkageError e) {
      return false;
    }
  }

  private static byte[] creatorClass() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        PACKAGE + "Hitcurve$Creator",
        null,
        "java/lang/Object",
        new String[] {"java/util/function/ObjIntConsumer"});
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_PUBLIC, "accept", "(Ljava/lang/Object;I)V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitTypeInsn(Opcodes.CHECKCAST, PACKAGE + "UnixPath");
    code.visitInsn(Opcodes.ICONST_0);
    for (String flag : new String[] {"O_WRONLY", "O_CREAT", "O_EXCL"}) {
      code.visitFieldInsn(Opcodes.GETSTATIC, PACKAGE + "UnixConstants", flag, "I");
      code.visitInsn(Opcodes.IOR);
    }
    code.visitVarInsn(Opcodes.ILOAD, 2);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, CALLS, "open", "(L" + PACKAGE + "UnixPath;II)I", false);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, CALLS, "close", "(I)V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(3, 3);
    return writer.toByteArray();
  }
}
