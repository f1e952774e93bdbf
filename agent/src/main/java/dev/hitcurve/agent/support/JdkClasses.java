package dev.hitcurve.agent.support;

/** Finds the classes of {@code java.base} that the agent's source cannot name. */
public final class JdkClasses {
  private JdkClasses() {}

  public static Class<?> named(String name) {
    try {
      return Class.forName(name, false, null);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("this JDK has no " + name, e);
    }
  }
}
