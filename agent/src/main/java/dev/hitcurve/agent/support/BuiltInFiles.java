package dev.hitcurve.agent.support;

import java.nio.file.FileSystem;
import java.nio.file.Path;
import sun.nio.fs.DefaultFileSystemProvider;

/** Paths of the JDK's own file system. The default one may be the application's code. */
public final class BuiltInFiles {
  static {
    Access.openToAgent("sun.nio.fs");
  }

  private static final FileSystem FILES = DefaultFileSystemProvider.theFileSystem();

  private BuiltInFiles() {}

  public static Path path(String name) {
    return FILES.getPath(name);
  }
}
