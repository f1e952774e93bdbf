package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.BuiltInFiles;
import dev.hitcurve.agent.support.ThisProcess;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** The agent's C library, which binds these methods itself as it is loaded. */
final class NativeLibrary {
  private static volatile boolean loaded;

  private NativeLibrary() {}

  /** Takes the directory whose libraries get no hooks. False if there is no memory for the ring. */
  static native boolean start(String jdk, boolean waitsForRoom);

  static native void hookNewLibraries();

  static native void stop();

  /** Fills the batch with whole records, and returns the number of their words. */
  static native int take(long[] batch);

  /** Since the start. */
  static native long lost();

  /** By all hooked calls, of files or not. */
  static native long bytesRead();

  static boolean isLoaded() {
    return loaded;
  }

  /**
   * Tries each directory, since one may be read-only or forbid code. The message says what failed.
   */
  static synchronized void load(List<String> directories) throws IOException {
    if (loaded) {
      return;
    }
    String system = System.getProperty("os.name");
    if (!system.equals("Linux")) {
      throw new IOException("it needs Linux, and this is " + system);
    }
    String processor = System.getProperty("os.arch");
    byte[] code;
    try (InputStream in =
        NativeLibrary.class
            .getClassLoader()
            .getResourceAsStream("native/hitcurve-linux-" + processor + ".so")) {
      if (in == null) {
        throw new IOException(
            "this agent's jar has no native library for "
                + processor
                + "; build Hitcurve on such a machine, with a C compiler and the headers of libc");
      }
      code = in.readAllBytes();
    }
    Throwable failure = null;
    for (String directory : directories) {
      try {
        loadFrom(BuiltInFiles.path(directory), code);
        loaded = true;
        return;
      } catch (IOException | ReflectiveOperationException | RuntimeException e) {
        failure = failure != null ? failure : e.getCause() != null ? e.getCause() : e;
      }
    }
    throw new IOException(
        "its library could not be loaded from any of " + directories + ": " + failure);
  }

  /**
   * {@code System.load} warns from JDK 24 on, and the permission that silences it would go to the
   * application's class path too. So this takes the step that follows that check.
   */
  private static void loadFrom(Path directory, byte[] code)
      throws IOException, ReflectiveOperationException {
    Access.openToAgent("java.lang");
    Method load = ClassLoader.class.getDeclaredMethod("loadLibrary", Class.class, File.class);
    load.setAccessible(true);
    Path file =
        directory
            .toAbsolutePath()
            .resolve("hitcurve-" + ThisProcess.pid() + "-" + System.nanoTime() + ".so");
    Files.createFile(
        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    try {
      Files.write(file, code, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
      load.invoke(null, NativeLibrary.class, new File(file.toString()));
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
