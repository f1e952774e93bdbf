package dev.hitcurve.agent.weave.bridge;

import dev.hitcurve.agent.support.Access;
import java.util.HashMap;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Makes a probe's hook methods callable from any class. Woven code calls a generated class in
 * {@code java.lang}, the one package that every class loader and module can see.
 */
public final class Bridge {
  private static final Map<Class<?>, Bridge> DEFINED = new HashMap<>();

  public final String name;
  private final HookMethods methods;
  private final Class<?> hooks;

  private Bridge(Class<?> hooks) {
    this.hooks = hooks;
    name = "java/lang/Hitcurve$".concat(hooks.getSimpleName());
    methods = new HookMethods(hooks);
    BridgeClasses classes = new BridgeClasses(name, hooks, methods);
    byte[] front = classes.front();
    byte[] back = classes.back();
    Access.openToAgent("jdk.internal.misc");
    Unsafe unsafe = Unsafe.getUnsafe();
    unsafe.defineClass(null, front, 0, front.length, null, null);
    unsafe.ensureClassInitialized(
        unsafe.defineClass(
            null, back, 0, back.length, hooks.getClassLoader(), hooks.getProtectionDomain()));
  }

  public static synchronized Bridge to(Class<?> hooks) {
    Bridge bridge = DEFINED.get(hooks);
    if (bridge == null) {
      bridge = new Bridge(hooks);
      DEFINED.put(hooks, bridge);
    }
    return bridge;
  }

  public String descriptorOf(String method) {
    return methods.descriptorOf(method);
  }

  /**
   * Does now what the first call would do wherever it happened: near the end of the stack, or under
   * a lock. The loader is about to be asked for the woven class's supertypes anyway. If it cannot
   * see the bridge, the application would have got the error.
   */
  public void prepareCallsFrom(@Nullable ClassLoader loader) throws ClassNotFoundException {
    Class.forName(hooks.getName(), true, hooks.getClassLoader());
    Class.forName(name.replace('/', '.'), false, loader);
  }
}
