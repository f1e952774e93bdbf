package dev.hitcurve.agent.output;

import dev.hitcurve.agent.support.BuiltInFiles;
import dev.hitcurve.agent.support.Console;
import dev.hitcurve.agent.support.KernelFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;

/** Gives a trace its permissions before it has any content. */
final class FileMode {
  private static final boolean POSIX = File.separatorChar == '/';
  private static final String UMASK = "Umask:";

  private FileMode() {}

  /** Returns false if the file exists. */
  static boolean create(File file, int mode) throws IOException {
    if (!POSIX) {
      return file.createNewFile();
    }
    Path path = BuiltInFiles.path(file.getPath());
    if (QuickCreate.create(path, mode)) {
      return true;
    }
    // Only CREATE follows a link whose target is still to be made.
    StandardOpenOption how =
        Files.isSymbolicLink(path) ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW;
    try {
      Files.newByteChannel(
              path,
              Set.of(how, StandardOpenOption.WRITE),
              PosixFilePermissions.asFileAttribute(permissions(mode)))
          .close();
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** For a regular file that is about to be overwritten. */
  static void reset(File file, int mode) throws IOException {
    if (!POSIX || !file.canWrite()) {
      return;
    }
    Path path = BuiltInFiles.path(file.getPath());
    Set<PosixFilePermission> wanted = permissions(mode & ~umask());
    Set<PosixFilePermission> present = Files.getPosixFilePermissions(path);
    // Whoever has a wider file open could go on reading it, so a new one is better.
    if (!wanted.containsAll(present) && !Files.isSymbolicLink(path) && file.delete()) {
      if (!create(file, mode)) {
        throw new IOException("another process made it at the same moment");
      }
    } else if (!wanted.equals(present)) {
      try {
        Files.setPosixFilePermissions(path, wanted);
      } catch (IOException e) {
        Console.say(file + " keeps the permissions that its owner gave it");
      }
    }
  }

  /** Only Linux tells it. */
  private static int umask() {
    for (String line : KernelFiles.lines(new File("/proc/self/status"))) {
      if (line.startsWith(UMASK)) {
        return Integer.parseInt(line.substring(UMASK.length()).trim(), 8);
      }
    }
    return 0;
  }

  private static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> permissions = new HashSet<>();
    int bit = 0400;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    return permissions;
  }
}
