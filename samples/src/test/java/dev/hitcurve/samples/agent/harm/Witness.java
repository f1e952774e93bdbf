package dev.hitcurve.samples.agent.harm;

import java.lang.reflect.Proxy;

/**
 * Prints each call of an application's own code as it happens, so that one by the agent shows as a
 * difference in the output, whichever thread makes it and however late.
 */
final class Witness {
  private Witness() {}

  static void saw(String call) {
    System.out.println("  called " + call);
  }

  static <T> T saw(String call, T result) {
    saw(call);
    return result;
  }

  /** The application's own implementation of an interface, which passes all calls on. */
  @SuppressWarnings("unchecked")
  static <T> T of(Class<? super T> type, T target) {
    return (T)
        Proxy.newProxyInstance(
            Witness.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              saw(type.getSimpleName() + "." + method.getName());
              return method.invoke(target, arguments);
            });
  }
}
