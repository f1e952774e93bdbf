package dev.hitcurve.agent.support;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reflection on private members. A named module's package is opened to the agent alone. */
public final class Access {
  private static volatile @Nullable Instrumentation instrumentation;

  private Access() {}

  /** What has been found in each class. A search throws for every superclass that it passes. */
  private static final class Members extends ClassValue<Map<String, Object>> {
    static final Members FIELDS = new Members();
    static final Members METHODS = new Members();

    @Override
    protected Map<String, Object> computeValue(Class<?> type) {
      return new ConcurrentHashMap<>();
    }
  }

  public static void grantWith(Instrumentation jvm) {
    instrumentation = jvm;
  }

  public static void open(Class<?> type) {
    open(type.getModule(), type.getPackageName());
  }

  /** Lets the agent's code use an internal package of {@code java.base}. */
  public static void openToAgent(String packageName) {
    open(Object.class.getModule(), packageName);
  }

  private static void open(Module module, String packageName) {
    Module agent = Access.class.getModule();
    Instrumentation jvm = instrumentation;
    if (jvm != null && !module.isOpen(packageName, agent)) {
      Map<String, Set<Module>> opens = Map.of(packageName, Set.of(agent));
      jvm.redefineModule(module, Set.of(), Map.of(), opens, Set.of(), Map.of());
    }
  }

  /** A field of the class or of a superclass. */
  public static Field field(Class<?> type, String name) throws NoSuchFieldException {
    try {
      Field field = type.getDeclaredField(name);
      open(type);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      if (type.getSuperclass() == null) {
        throw e;
      }
      return field(type.getSuperclass(), name);
    }
  }

  /** A method of the class or of a superclass. */
  public static Method method(Class<?> type, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    try {
      Method method = type.getDeclaredMethod(name, parameters);
      open(type);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      if (type.getSuperclass() == null) {
        throw e;
      }
      return method(type.getSuperclass(), name, parameters);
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

  /** The value of a field. Too slow for a hook that runs per event. */
  public static Object get(Object target, String name) throws ReflectiveOperationException {
    Map<String, Object> known = Members.FIELDS.get(target.getClass());
    if (!known.containsKey(name)) {
      known.put(name, field(target.getClass(), name));
    }
    return ((Field) Objects.requireNonNull(known.get(name))).get(target);
  }

  /** The result of a method without parameters. Too slow for a hook that runs per event. */
  public static Object call(Object target, String name) throws ReflectiveOperationException {
    Map<String, Object> known = Members.METHODS.get(target.getClass());
    if (!known.containsKey(name)) {
      known.put(name, method(target.getClass(), name));
    }
    return ((Method) Objects.requireNonNull(known.get(name))).invoke(target);
  }
}
