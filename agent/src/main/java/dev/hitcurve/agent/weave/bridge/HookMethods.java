package dev.hitcurve.agent.weave.bridge;

import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** A probe's hook methods, read from the class file, since reflection is slow to start. */
final class HookMethods extends ClassVisitor {
  private static final int KIND = Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;

  final Map<String, String> descriptors = new HashMap<>();

  /** The methods that are {@link Outlined}, each with its condition or an empty string. */
  final Map<String, String> outlined = new HashMap<>();

  HookMethods(Class<?> hooks) {
    super(Opcodes.ASM9);
    for (Class<?> owner = hooks; owner != Object.class; owner = owner.getSuperclass()) {
      read(owner);
    }
  }

  private void read(Class<?> hooks) {
    try (InputStream in = hooks.getResourceAsStream("/" + Type.getInternalName(hooks) + ".class")) {
      new ClassReader(Objects.requireNonNull(in).readAllBytes())
          .accept(this, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String descriptorOf(String method) {
    String descriptor = descriptors.get(method);
    if (descriptor == null) {
      throw new MisfitException("no hook method is named " + method);
    }
    return descriptor;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    if ((access & KIND) != Opcodes.ACC_STATIC || name.equals("<clinit>")) {
      return null;
    }
    if (descriptors.put(name, descriptor) != null) {
      throw new MisfitException("two hook methods are named " + name);
    }
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
        if (!type.endsWith("/Outlined;")) {
          return null;
        }
        outlined.put(name, "");
        return new AnnotationVisitor(Opcodes.ASM9) {
          @Override
          public void visit(String element, Object condition) {
            outlined.put(name, (String) condition);
          }
        };
      }
    };
  }
}
