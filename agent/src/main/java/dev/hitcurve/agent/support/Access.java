package dev.hitcurve.agent.support;

import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What only an agent may ask of the JVM. A named module's package is opened to the agent alone. */
public final class Access {
  private static volatile @Nullable Instrumentation instrumentation;

  private Access() {}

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

  /** Has the JVM pass a loaded class's file to the transformers again. It pauses for that. */
  public static void showClassFile(Class<?> type) {
    Instrumentation jvm = instrumentation;
    try {
      if (jvm != null) {
        jvm.retransformClasses(type);
      }
    } catch (java.lang.instrument.UnmodifiableClassException | RuntimeException | LinkageError e) {
      // The class stays unknown.
    }
  }

  /** Whether a class outside the JDK's own loaders extends this one. */
  public static boolean hasLoadedSubclass(Class<?> base) {
    Instrumentation jvm = instrumentation;
    for (Class<?> type : jvm == null ? new Class<?>[0] : jvm.getAllLoadedClasses()) {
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
