package dev.hitcurve.agent.key.equality;

import dev.hitcurve.agent.inspect.ClassFiles;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Finds the members that code names in an object of one class. It throws {@link MisfitException}
 * where it lacks a class file that could hold them.
 */
final class Hierarchy {
  final Class<?> type;

  /** By internal name: the class, its superclasses, and then its interfaces. */
  final Map<String, Class<?>> supertypes = new LinkedHashMap<>();

  private final ClassFiles source;
  private final Map<String, @Nullable ClassFile> files = new HashMap<>();

  Hierarchy(Class<?> type, ClassFiles source) {
    this.type = type;
    this.source = source;
    add(type);
  }

  private void add(@Nullable Class<?> supertype) {
    if (supertype != null && supertypes.put(Type.getInternalName(supertype), supertype) == null) {
      add(supertype.getSuperclass());
      for (Class<?> implemented : supertype.getInterfaces()) {
        add(implemented);
      }
    }
  }

  /** The field under the name of the class that declares it. Null if the object has none such. */
  @Nullable Step field(Step named) {
    for (Class<?> owner = supertypes.get(named.owner());
        owner != null && hasFile(owner);
        owner = owner.getSuperclass()) {
      int namesakes = 0;
      boolean declared = false;
      for (ClassHeader.Member field : fileOf(owner).header.fields()) {
        if (field.name().equals(named.name())) {
          namesakes++;
          declared |=
              field.descriptor().equals(named.descriptor()) && !Modifier.isStatic(field.access());
        }
      }
      if (namesakes > 0) {
        // The JVM finds a field's offset by its name alone.
        return declared && namesakes == 1
            ? new Step(Type.getInternalName(owner), named.name(), named.descriptor())
            : null;
      }
    }
    return null;
  }

  /** What a call on the object runs. Null if that is in {@code Object} or an interface. */
  @Nullable Code method(int opcode, Step named) {
    Class<?> owner = supertypes.get(named.owner());
    if (opcode == Opcodes.INVOKESPECIAL || opcode == Opcodes.INVOKESTATIC) {
      return inheritedBy(owner, named);
    }
    Code code = owner == null ? null : inheritedBy(type, named);
    if (code != null && !code.owner.equals(named.owner()) && owner != null && hasFile(owner)) {
      Code own = fileOf(owner).method(named);
      return own != null && Modifier.isPrivate(own.access) ? own : code;
    }
    return code;
  }

  /** A static method of the class or of a helper class. */
  @Nullable Code function(Step named) {
    if (supertypes.containsKey(named.owner())) {
      return method(Opcodes.INVOKESTATIC, named);
    }
    if (!files.containsKey(named.owner())) {
      byte[] bytes = ClassFiles.find(named.owner(), type.getClassLoader());
      files.put(named.owner(), bytes == null ? null : new ClassFile(named.owner(), bytes));
    }
    ClassFile file = files.get(named.owner());
    return file == null ? null : file.method(named);
  }

  ClassFile fileOf(Class<?> owner) {
    String name = Type.getInternalName(owner);
    ClassFile file = files.get(name);
    if (file == null) {
      byte[] bytes = source.of(owner);
      if (bytes == null) {
        throw new MisfitException("no class file for " + name);
      }
      file = new ClassFile(name, bytes);
      files.put(name, file);
    }
    return file;
  }

  /** Whether it is a class that may declare fields and code. */
  static boolean hasFile(Class<?> owner) {
    return owner != Object.class && owner != Record.class && !owner.isInterface();
  }

  private @Nullable Code inheritedBy(@Nullable Class<?> start, Step named) {
    for (Class<?> owner = start; owner != null && hasFile(owner); owner = owner.getSuperclass()) {
      Code code = fileOf(owner).method(named);
      if (code != null) {
        return code;
      }
    }
    return null;
  }
}
