package dev.hitcurve.samples.agent.harm;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.asm.ClassReader;

/**
 * Loads {@link Plugin} and its nested classes. Like most loaders, it has one lock for all names.
 */
final class PluginLoader extends ClassLoader {
  static final String PLUGIN = PluginLoader.class.getPackageName() + ".Plugin";

  /** What the thread that made this loader has asked for, beside the JDK's classes. */
  final Set<String> asked = new TreeSet<>();

  private final Thread application = Thread.currentThread();

  Object newPlugin() throws ReflectiveOperationException {
    return loadClass(PLUGIN).getConstructor().newInstance();
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (Thread.currentThread() == application && !name.matches("(java|jdk)\\..*")) {
      asked.add(name);
    }
    if (!name.equals(PLUGIN) && !name.startsWith(PLUGIN + "$")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = in.readAllBytes();
      // The class's access flags come first after the constant pool.
      bytes[new ClassReader(bytes).header] &= (byte) ~(Modifier.ABSTRACT >> 8);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
