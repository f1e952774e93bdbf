package dev.hitcurve.agent.weave.classfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** What a probe may ask about a class to choose its hooks. Names have slashes. */
public final class ClassHeader {
  private static final int CONSTANT_UTF8 = 1;
  private static final int CONSTANT_CLASS = 7;

  private final String name;
  private final boolean jdk;
  private final boolean jdkCore;
  private final @Nullable ClassLoader loader;
  private final @Nullable Class<?> loaded;
  private final byte @Nullable [] classFile;
  private @Nullable ClassReader reader;
  private @Nullable Members members;

  /** A field or a method, as the class file declares it. */
  public record Member(int access, String name, String descriptor) {}

  public ClassHeader(
      @Nullable Module module,
      String name,
      @Nullable ClassLoader loader,
      @Nullable Class<?> loaded,
      byte @Nullable [] classFile) {
    this.name = name;
    this.jdk = loader == null || loader == ClassLoader.getPlatformClassLoader() || isTool(module);
    this.jdkCore = loader == null && module != null && module.isNamed();
    this.loader = loader;
    this.loaded = loaded;
    this.classFile = classFile;
  }

  public String name() {
    return name;
  }

  public boolean isJdk() {
    return jdk;
  }

  /** Whether it is in a module of the boot loader, unlike a library on the boot class path. */
  public boolean isJdkCore() {
    return jdkCore;
  }

  /** Null for the boot loader. */
  public @Nullable ClassLoader loader() {
    return loader;
  }

  /** Null while the class is being loaded. */
  public @Nullable Class<?> loaded() {
    return loaded;
  }

  /** False when the question is only whether a class that is already loaded is worth weaving. */
  public boolean hasClassFile() {
    return classFile != null;
  }

  /** Not to be changed, and only there if {@link #hasClassFile}. */
  public byte[] classFile() {
    return Objects.requireNonNull(classFile);
  }

  /** The same loaded class, with a file that was found for it. */
  public ClassHeader withClassFile(byte[] found) {
    return new ClassHeader(Objects.requireNonNull(loaded).getModule(), name, loader, loaded, found);
  }

  /** The declared fields, static ones too, in the class file's order. None without that file. */
  public List<Member> fields() {
    return classFile == null ? List.of() : members().fields;
  }

  /** The declared methods and constructors, as {@link #fields}. */
  public List<Member> methods() {
    return classFile == null ? List.of() : members().methods;
  }

  /** Those of its {@link #methods} that have this name. Quick if it has none. */
  public List<Member> methodsNamed(String method) {
    if (!mayMention(method)) {
      return List.of();
    }
    List<Member> named = new ArrayList<>();
    for (Member member : methods()) {
      if (member.name().equals(method)) {
        named.add(member);
      }
    }
    return named;
  }

  /** Shows a method without parameters to the visitor. Returns whether the class has its code. */
  public boolean readCode(String method, MethodVisitor visitor) {
    return classFile != null && new MethodCode(reader(), method, visitor).found;
  }

  /** Whether the class itself extends or implements this type. */
  public boolean hasDirectSupertype(String type) {
    if (loaded == null) {
      return type.equals(reader().getSuperName())
          || Arrays.asList(reader().getInterfaces()).contains(type);
    }
    for (Class<?> implemented : loaded.getInterfaces()) {
      if (Type.getInternalName(implemented).equals(type)) {
        return true;
      }
    }
    return loaded.getSuperclass() != null
        && Type.getInternalName(loaded.getSuperclass()).equals(type);
  }

  /** Whether its code names this class. False for a class that was loaded before the agent. */
  public boolean refersTo(String type) {
    byte[] bytes = classFile;
    if (bytes == null) {
      return false;
    }
    ClassReader constants = reader();
    for (int i = constants.getItemCount() - 1; i > 0; i--) {
      int at = constants.getItem(i);
      if (at > 0 && bytes[at - 1] == CONSTANT_CLASS) {
        int text = constants.getItem(constants.readUnsignedShort(at));
        if (constants.readUnsignedShort(text) == type.length() && startsWith(bytes, text, type)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether it has a name or descriptor that starts so. True while its code is not at hand. */
  public boolean mayMention(String prefix) {
    byte[] bytes = classFile;
    if (bytes == null) {
      return true;
    }
    ClassReader constants = reader();
    for (int i = constants.getItemCount() - 1; i > 0; i--) {
      int at = constants.getItem(i);
      if (at > 0 && bytes[at - 1] == CONSTANT_UTF8 && startsWith(bytes, at, prefix)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether its code names a class of this package or one below. Of a class that was loaded before
   * the agent, only the supertypes are known.
   */
  public boolean mayUsePackage(String prefix) {
    return classFile != null
        ? mayMention(prefix)
        : loaded != null && descendsFrom(loaded, prefix.replace('/', '.'));
  }

  private static boolean descendsFrom(Class<?> type, String prefix) {
    for (Class<?> implemented : type.getInterfaces()) {
      if (descendsFrom(implemented, prefix)) {
        return true;
      }
    }
    return type.getName().startsWith(prefix)
        || (type.getSuperclass() != null && descendsFrom(type.getSuperclass(), prefix));
  }

  /** Compares up to the first character that is not ASCII. */
  private static boolean startsWith(byte[] bytes, int constant, String prefix) {
    int length = (bytes[constant] & 0xff) << 8 | (bytes[constant + 1] & 0xff);
    if (length < prefix.length()) {
      return false;
    }
    for (int i = 0; i < prefix.length(); i++) {
      if (bytes[constant + 2 + i] != prefix.charAt(i)) {
        return bytes[constant + 2 + i] < 0 && prefix.charAt(i) > Byte.MAX_VALUE;
      }
    }
    return true;
  }

  /** The application's loader defines the JDK's tools, such as the compiler. */
  private static boolean isTool(@Nullable Module module) {
    return module != null
        && module.isNamed()
        && module.getName().startsWith("jdk.")
        && ModuleLayer.boot().equals(module.getLayer());
  }

  private Members members() {
    if (members == null) {
      members = new Members(reader());
    }
    return members;
  }

  private ClassReader reader() {
    if (reader == null) {
      reader = Bytecode.reader(classFile());
    }
    return reader;
  }
}
