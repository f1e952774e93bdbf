package dev.hitcurve.agent;

import dev.hitcurve.agent.support.Headroom;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.security.AllPermission;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent from memory. Reading the jar on demand would run the file hooks while their own
 * classes are loading, and would fail once the jar is replaced.
 */
final class AgentClassLoader extends ClassLoader
    implements BiConsumer<String, BiConsumer<String, Instrumentation>> {
  static {
    registerAsParallelCapable();
  }

  private final JarClasses classes;
  private final Map<String, BiConsumer<String, Instrumentation>> entryPoints = new HashMap<>();
  private final ProtectionDomain domain;

  AgentClassLoader(File jar) throws IOException {
    super("hitcurve", null);
    Permissions all = new Permissions();
    all.add(new AllPermission());
    // Coverage agents leave a class alone when it has no code source.
    domain = new ProtectionDomain(null, all);
    classes = new JarClasses(jar);
    Headroom.prepare();
  }

  /**
   * Initializing {@link Startup} hands its entry points over, far quicker than reflection would.
   */
  BiConsumer<String, Instrumentation> entryPoint(String name) throws ClassNotFoundException {
    Class.forName("dev.hitcurve.agent.Startup", true, this);
    return Objects.requireNonNull(entryPoints.get(name));
  }

  @Override
  public void accept(String name, BiConsumer<String, Instrumentation> entryPoint) {
    entryPoints.put(name, entryPoint);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] bytes = classes.read(name);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  /** The JVM asks once for each class that the agent's code names, the JDK's too. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Headroom.requireOutsideInitializers();
    if (!name.startsWith("dev.hitcurve.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = classes.read(name.replace('.', '/').concat(".class"));
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length, domain);
  }
}
