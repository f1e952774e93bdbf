package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.support.BuiltInFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Every question that a hook asks the kernel about a path. Null stands for no such file. */
final class Kernel {
  private static final String DELETED = " (deleted)";

  private Kernel() {}

  /** Null also for anything but a regular file. */
  static @Nullable Inode stat(String path, LinkOption... options) {
    try {
      BasicFileAttributes file =
          Files.readAttributes(BuiltInFiles.path(path), Inode.ATTRIBUTES, options);
      return file.isRegularFile() ? Inode.of(file, path) : null;
    } catch (IOException | InvalidPathException | SecurityException e) {
      stopIfForbidden(e);
      return null;
    }
  }

  static @Nullable String realPath(String path) {
    try {
      return BuiltInFiles.path(path).toRealPath().toString();
    } catch (IOException | InvalidPathException | SecurityException e) {
      stopIfForbidden(e);
      return null;
    }
  }

  /** The real path of an open file, on Linux. */
  static @Nullable String pathOf(int fd) {
    try {
      String path =
          Files.readSymbolicLink(BuiltInFiles.path(Descriptors.DIRECTORY + fd)).toString();
      if (path.endsWith(DELETED) && !new File(path).exists()) {
        return path.substring(0, path.length() - DELETED.length());
      }
      // Pipes and sockets have names too.
      return path.startsWith("/") ? path : null;
    } catch (IOException | InvalidPathException | SecurityException e) {
      stopIfForbidden(e);
      return null;
    }
  }

  private static void stopIfForbidden(Exception reason) {
    if (reason instanceof SecurityException) {
      // This becomes the trace's stop reason, and the original's message holds the path.
      throw new SecurityException("a security manager keeps the agent from examining files");
    }
  }
}
