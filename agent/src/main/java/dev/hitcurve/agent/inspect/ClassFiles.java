package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.WeakIdentityMap;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Finds class files, on the profiling thread. */
public final class ClassFiles {
  /** The JVM pauses to show one, so each is kept. */
  private static final int MOST_SHOWN = 256;

  private static final int MOST_BYTES_KEPT = 2 << 20;

  private final WeakIdentityMap<byte[]> kept = new WeakIdentityMap<>();
  private int shown;
  private int bytesKept;

  /** The code that a loaded class really has, which a file of its name need not be. */
  public byte @Nullable [] of(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (type.isHidden()) {
      return null;
    } else if (type.getModule().isNamed()
        && (loader == null || loader == ClassLoader.getPlatformClassLoader())) {
      return find(type.getName().replace('.', '/'), null);
    }
    byte[] bytes = kept.get(type);
    if (bytes == null && shown++ < MOST_SHOWN) {
      bytes = Access.showClassFile(type);
      if (bytes != null && bytesKept < MOST_BYTES_KEPT) {
        bytesKept += bytes.length;
        kept.putIfAbsent(type, bytes);
      }
    }
    return bytes;
  }

  /** Of a class that may not be loaded yet. Null too if asking its loader is not safe. */
  public static byte @Nullable [] find(String internalName, @Nullable ClassLoader user) {
    ClassLoader loader =
        user == null || internalName.startsWith("java/")
            ? ClassLoader.getPlatformClassLoader()
            : user;
    if (!Layouts.mayAsk(loader)) {
      return null;
    }
    try (InputStream in = loader.getResourceAsStream(internalName + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }
}
