package dev.hitcurve.agent.weave.classfile;

import dev.hitcurve.agent.support.Memory;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * A {@code long} in each instance of a woven class, which is quicker to reach than a table. A class
 * can gain it only as it is loaded, and can never lose it. So this transformer outlives the
 * recording, and puts the field back whenever anyone redefines such a class.
 */
public final class AddedField implements ClassFileTransformer {
  public static final String NAME = "hitcurve$state";

  private static @Nullable AddedField installed;

  private final Set<String> owners = ConcurrentHashMap.newKeySet();

  private AddedField() {}

  /** Whether the class has the field, or can still get it. */
  public static boolean fits(ClassHeader type) {
    return type.loaded() == null || isIn(type);
  }

  public static void declare(ClassVisitor type) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;
    type.visitField(access, NAME, "J", null, null).visitEnd();
  }

  /** Takes a class that is about to be defined with the field. */
  public static synchronized void keepIn(String owner, Instrumentation jvm) {
    AddedField keeper = installed;
    if (keeper == null) {
      keeper = new AddedField();
      jvm.addTransformer(keeper, true);
      installed = keeper;
    }
    keeper.owners.add(owner);
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> loaded,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (loaded == null
        || name == null
        || !owners.contains(name)
        || !isIn(loaded)
        || isIn(new ClassHeader(module, name, loader, loaded, classFile))) {
      return null;
    }
    ClassReader reader = Bytecode.reader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    declare(writer);
    return writer.toByteArray();
  }

  private static boolean isIn(ClassHeader type) {
    for (ClassHeader.Member field : type.fields()) {
      if (field.name().equals(NAME)) {
        return true;
      }
    }
    return false;
  }

  /** Another loader's class of the same name may be older than the agent. */
  private static boolean isIn(Class<?> loaded) {
    try {
      return Memory.offset(loaded, NAME) > 0;
    } catch (InternalError absent) {
      return false;
    }
  }
}
