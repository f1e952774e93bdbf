package dev.hitcurve.agent.support;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What only an agent may ask of the JVM. A named module's package is opened to the agent alone. */
public final class Access {
  private static volatile @Nullable Instrumentation instrumentation;

  private Access() {}

  private static final class Onlooker implements ClassFileTransformer {
    private final Class<?> wanted;
    byte @Nullable [] classFile;

    Onlooker(Class<?> wanted) {
      this.wanted = wanted;
    }

    @Override
    public byte @Nullable [] transform(
        @Nullable Module module,
        @Nullable ClassLoader loader,
        @Nullable String name,
        @Nullable Class<?> loaded,
        @Nullable ProtectionDomain domain,
        byte[] bytes) {
      if (loaded == wanted) {
        classFile = bytes;
      }
      return null;
    }
  }

  public static void grantWith(Instrumentation jvm) {
    instrumentation = jvm;
  }

  /** Lets the agent's code use an internal package of {@code java.base}. */
  public static void openToAgent(String packageName) {
    Module module = Object.class.getModule();
    Module agent = Access.class.getModule();
    Instrumentation jvm = instrumentation;
    if (jvm != null && !module.isOpen(packageName, agent)) {
      Map<String, Set<Module>> opens = Map.of(packageName, Set.of(agent));
      jvm.redefineModule(module, Set.of(), Map.of(), opens, Set.of(), Map.of());
    }
  }

  /**
   * Has the JVM pass a loaded class's file to the transformers again, and returns that. The JVM
   * pauses for it.
   */
  public static byte @Nullable [] showClassFile(Class<?> type) {
    Instrumentation jvm = instrumentation;
    Onlooker onlooker = new Onlooker(type);
    if (jvm != null) {
      jvm.addTransformer(onlooker, true);
      try {
        jvm.retransformClasses(type);
      } catch (UnmodifiableClassException | RuntimeException | LinkageError e) {
        // The class stays unknown.
      } finally {
        jvm.removeTransformer(onlooker);
      }
    }
    return onlooker.classFile;
  }

  public static Class<?>[] loadedClasses() {
    Instrumentation jvm = instrumentation;
    return jvm == null ? new Class<?>[0] : jvm.getAllLoadedClasses();
  }

  /** Whether a class outside the JDK's own loaders extends this one. */
  public static boolean hasLoadedSubclass(Class<?> base) {
    for (Class<?> type : loadedClasses()) {
      if (base.isAssignableFrom(type)
          && type.getClassLoader() != null
          && !String.valueOf(type.getModule().getName()).startsWith("jdk.")
          && type.getClassLoader() != ClassLoader.getPlatformClassLoader()) {
        return true;
      }
    }
    return false;
  }

  /** The bytes of the object alone. */
  public static long sizeOf(Object object) {
    Instrumentation jvm = instrumentation;
    return jvm == null ? 0 : jvm.getObjectSize(object);
  }
}
