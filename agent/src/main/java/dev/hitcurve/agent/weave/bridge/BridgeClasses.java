package dev.hitcurve.agent.weave.bridge;

import static net.bytebuddy.jar.asm.Opcodes.ACC_ABSTRACT;
import static net.bytebuddy.jar.asm.Opcodes.ACC_FINAL;
import static net.bytebuddy.jar.asm.Opcodes.ACC_PRIVATE;
import static net.bytebuddy.jar.asm.Opcodes.ACC_PROTECTED;
import static net.bytebuddy.jar.asm.Opcodes.ACC_PUBLIC;
import static net.bytebuddy.jar.asm.Opcodes.ACC_STATIC;

import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes a bridge's two classes. The front is in the boot loader, and reaches the agent's loader
 * through its one subclass, the back, which the JIT inlines. For each hook method the front has:
 *
 * <pre>{@code
 * try {
 *   return instance.hook$(arguments);
 * } catch (StackOverflowError e) {
 *   overflows++; // A call could overflow again.
 * } catch (Throwable e) {
 *   Faults.handle(e);
 * }
 * return zero;
 * }</pre>
 */
final class BridgeClasses {
  private static final String INSTANCE = "instance";
  private static final String OVERFLOWS = "overflows";
  private static final String OVERFLOW = "java/lang/StackOverflowError";
  private static final String COUNTER = "java/util/function/IntSupplier";
  private static final String FAULTS = Type.getInternalName(Faults.class);
  private static final String HANDLE = "handle$fault";
  private static final String HANDLE_DESCRIPTOR = "(Ljava/lang/Throwable;)V";

  // HotSpot honours these in classes of the boot loader, and any other JVM ignores them.
  private static final String STABLE = "Ljdk/internal/vm/annotation/Stable;";
  private static final String FORCE_INLINE = "Ljdk/internal/vm/annotation/ForceInline;";
  private static final String DONT_INLINE = "Ljdk/internal/vm/annotation/DontInline;";

  private final String name;
  private final String instanceType;
  private final HookMethods methods;
  private final ClassWriter front;
  private final ClassWriter back;

  BridgeClasses(String name, Class<?> hooks, HookMethods methods) {
    this.name = name;
    this.methods = methods;
    instanceType = "L" + name + ";";
    String owner = Type.getInternalName(hooks);
    String backName = owner.concat("$Bridge");
    front = newClass(ACC_ABSTRACT, name, "java/lang/Object", null);
    back = newClass(ACC_FINAL, backName, name, new String[] {COUNTER});
    front
        .visitField(ACC_PROTECTED | ACC_STATIC, INSTANCE, instanceType, null, null)
        .visitAnnotation(STABLE, true);
    front.visitField(ACC_PROTECTED | ACC_STATIC, OVERFLOWS, "I", null, null);
    for (Map.Entry<String, String> method : methods.descriptors.entrySet()) {
      addEntry(method.getKey(), method.getValue());
      addForwarder(method.getKey(), method.getValue(), owner, method.getKey());
    }
    MethodVisitor handler = newOutlined(HANDLE, HANDLE_DESCRIPTOR);
    callBack(handler, HANDLE, HANDLE_DESCRIPTOR);
    finish(handler, HANDLE_DESCRIPTOR);
    addForwarder(HANDLE, HANDLE_DESCRIPTOR, FAULTS, "handle");
    addInstaller(backName);
  }

  byte[] front() {
    return front.toByteArray();
  }

  byte[] back() {
    return back.toByteArray();
  }

  private void addEntry(String method, String descriptor) {
    MethodVisitor code = front.visitMethod(ACC_PUBLIC | ACC_STATIC, method, descriptor, null, null);
    code.visitAnnotation(FORCE_INLINE, true);
    String condition = methods.outlined.get(method);
    if (condition == null) {
      guardedCall(code, method, descriptor, false);
      return;
    }
    // The outlined method has handlers of its own, which here would be compiled into each caller.
    if (condition.isEmpty()) {
      callOutlined(code, method, descriptor);
      finish(code, descriptor);
    } else {
      Label start = new Label();
      Label end = new Label();
      Label skipped = new Label();
      Label[] handlers = guard(code, start, end);
      code.visitLabel(start);
      callBack(code, condition, conditionDescriptor(condition, descriptor));
      code.visitLabel(end);
      code.visitJumpInsn(Opcodes.IFEQ, skipped);
      callOutlined(code, method, descriptor);
      code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
      handle(code, handlers, skipped, descriptor, true);
    }
    guardedCall(newOutlined(method, descriptor), method, descriptor, true);
  }

  private void guardedCall(MethodVisitor code, String method, String descriptor, boolean outlined) {
    Label start = new Label();
    Label end = new Label();
    Label[] handlers = guard(code, start, end);
    code.visitLabel(start);
    callBack(code, method, descriptor);
    code.visitLabel(end);
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    handle(code, handlers, new Label(), descriptor, outlined);
  }

  /** Returns the handlers of an overflow and of anything else. */
  private static Label[] guard(MethodVisitor code, Label start, Label end) {
    Label[] handlers = {new Label(), new Label()};
    code.visitTryCatchBlock(start, end, handlers[0], OVERFLOW);
    code.visitTryCatchBlock(start, end, handlers[1], null);
    return handlers;
  }

  /** Ends a method with its handlers, and the result of a hook that did not run. */
  private void handle(
      MethodVisitor code, Label[] handlers, Label skipped, String descriptor, boolean outlined) {
    code.visitLabel(handlers[0]);
    code.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {OVERFLOW});
    code.visitInsn(Opcodes.POP);
    code.visitFieldInsn(Opcodes.GETSTATIC, name, OVERFLOWS, "I");
    code.visitInsn(Opcodes.ICONST_1);
    code.visitInsn(Opcodes.IADD);
    code.visitFieldInsn(Opcodes.PUTSTATIC, name, OVERFLOWS, "I");
    code.visitJumpInsn(Opcodes.GOTO, skipped);

    code.visitLabel(handlers[1]);
    code.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/Throwable"});
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, name, HANDLE + "$outlined", HANDLE_DESCRIPTOR, false);

    code.visitLabel(skipped);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    if (outlined && descriptor.startsWith("(J") && descriptor.endsWith(")J")) {
      code.visitVarInsn(Opcodes.LLOAD, 0);
    } else if (descriptor.contains(")Ljava/util/function/")) {
      // The hook was to wrap its last argument, and the application still needs that.
      code.visitVarInsn(Opcodes.ALOAD, (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 2);
    } else {
      Bytecode.pushZero(code, Type.getReturnType(descriptor));
    }
    finish(code, descriptor);
  }

  private void callOutlined(MethodVisitor code, String method, String descriptor) {
    loadArguments(code, descriptor, 0);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, name, method + "$outlined", descriptor, false);
  }

  /** The JVM does not verify the front, so a mistake here would be a crash. */
  private String conditionDescriptor(String condition, String hookDescriptor) {
    String descriptor = methods.descriptorOf(condition);
    if (!descriptor.endsWith(")Z")
        || !hookDescriptor.regionMatches(0, descriptor, 0, descriptor.length() - 2)) {
      throw new MisfitException(condition + " is not a test of its hook's parameters");
    }
    return descriptor;
  }

  private MethodVisitor newOutlined(String method, String descriptor) {
    MethodVisitor code =
        front.visitMethod(ACC_PRIVATE | ACC_STATIC, method + "$outlined", descriptor, null, null);
    code.visitAnnotation(DONT_INLINE, true);
    return code;
  }

  private void addForwarder(String method, String descriptor, String owner, String target) {
    front.visitMethod(ACC_PROTECTED | ACC_ABSTRACT, method + "$", descriptor, null, null);
    MethodVisitor code = back.visitMethod(ACC_PROTECTED, method + "$", descriptor, null, null);
    loadArguments(code, descriptor, 1);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, target, descriptor, false);
    finish(code, descriptor);
  }

  /** The back's initializer sets the instance, and hands it over as the count of overflows. */
  private void addInstaller(String backName) {
    MethodVisitor code = back.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    code.visitTypeInsn(Opcodes.NEW, backName);
    code.visitInsn(Opcodes.DUP);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, backName, "<init>", "()V", false);
    code.visitInsn(Opcodes.DUP);
    code.visitFieldInsn(Opcodes.PUTSTATIC, name, INSTANCE, instanceType);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, FAULTS, "watch", "(L" + COUNTER + ";)V", false);
    finish(code, "()V");

    code = back.visitMethod(ACC_PUBLIC, "getAsInt", "()I", null, null);
    code.visitFieldInsn(Opcodes.GETSTATIC, name, OVERFLOWS, "I");
    finish(code, "()I");
  }

  private void callBack(MethodVisitor code, String method, String descriptor) {
    code.visitFieldInsn(Opcodes.GETSTATIC, name, INSTANCE, instanceType);
    loadArguments(code, descriptor, 0);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, name, method + "$", descriptor, false);
  }

  private static void loadArguments(MethodVisitor code, String descriptor, int firstSlot) {
    int slot = firstSlot;
    for (Type argument : Type.getArgumentTypes(descriptor)) {
      code.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
      slot += argument.getSize();
    }
  }

  private static void finish(MethodVisitor code, String descriptor) {
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    int slots = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    code.visitMaxs(slots + 1, slots);
  }

  private static ClassWriter newClass(
      int access, String name, String superName, String @Nullable [] interfaces) {
    ClassWriter writer = new ClassWriter(0);
    int flags = access | ACC_PUBLIC | Opcodes.ACC_SYNTHETIC;
    writer.visit(Opcodes.V17, flags, name, null, superName, interfaces);
    MethodVisitor code = writer.visitMethod(ACC_PROTECTED, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, superName, "<init>", "()V", false);
    finish(code, "()V");
    return writer;
  }
}
