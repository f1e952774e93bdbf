package dev.hitcurve.agent.key.equality;

import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** One class's members, and the code of those methods that have been asked for. */
final class ClassFile {
  final ClassHeader header;
  private final Map<String, @Nullable Code> methods = new HashMap<>();

  ClassFile(String name, byte[] bytes) {
    header = new ClassHeader(null, name, null, null, bytes);
  }

  /** Null if the class does not declare it. An abstract or native method has no instructions. */
  @Nullable Code method(Step wanted) {
    String key = wanted.name() + wanted.descriptor();
    if (!methods.containsKey(key)) {
      methods.put(key, null);
      Bytecode.reader(header.classFile())
          .accept(new Finder(key), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }
    return methods.get(key);
  }

  private final class Finder extends ClassVisitor {
    private final String key;

    Finder(String key) {
      super(Opcodes.ASM9);
      this.key = key;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      if (!key.equals(name + descriptor)) {
        return null;
      }
      Code code = new Code(header.name(), name, access, descriptor);
      methods.put(key, code);
      return code;
    }
  }
}
