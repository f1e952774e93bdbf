package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.options.Glob;
import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Headroom;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which files are recorded: by {@code files=} and {@code exclude=}, else all but code. */
final class FileFilter {
  private static final int LOADER_FRAMES = 20;

  private final Options options;
  private final String workingDirectory = new File("").getAbsolutePath();
  private final TraceOutput traces;
  private final String output;
  private final List<String> systemDirectories = new ArrayList<>();
  private final Set<String> classPathFiles = new HashSet<>();
  private final List<String> classPathDirectories = new ArrayList<>();
  private final List<Alias> aliases = new ArrayList<>();

  /**
   * An exclusion that is written through a symbolic link. It has to hold for the real path too,
   * which is all that the kernel tells about a file that was opened before an attach.
   */
  private record Alias(Glob glob, String written, String real) {}

  FileFilter(Recording recording) {
    options = recording.options();
    traces = recording.output();
    output = real(traces.file());
    for (Glob glob : options.exclude()) {
      File directory = new File(glob.fixedDirectory());
      if (!glob.fixedDirectory().isEmpty()
          && !real(directory).equals(directory.getAbsolutePath())) {
        aliases.add(new Alias(glob, glob.fixedDirectory(), real(directory) + File.separator));
      }
    }
    File javaHome = new File(System.getProperty("java.home"));
    systemDirectories.add(javaHome + File.separator);
    systemDirectories.add(real(javaHome) + File.separator);
    for (String property : List.of("java.class.path", "jdk.module.path")) {
      for (String entry : System.getProperty(property, "").split(File.pathSeparator, -1)) {
        if (!entry.isEmpty() && !entry.endsWith(".jar")) {
          File file = new File(entry);
          if (file.isDirectory()) {
            classPathDirectories.add(real(file) + File.separator);
          } else {
            classPathFiles.add(real(file));
          }
        }
      }
    }
  }

  /** Whether the path alone rules a file out, which saves asking the file system about it. */
  boolean rejects(String path) {
    return isKernelFile(path)
        || traces.mayUse(path)
        || isExcluded(path)
        || (options.files().isEmpty() && isSystemOrCode(path));
  }

  /** If not, only a symbolic link can still lead to a file that {@code files=} asks for. */
  boolean asksFor(String path) {
    return options.files().isEmpty() || matchesAny(options.files(), path);
  }

  /** The facts of an open file, unless it is left out. The caller has tried {@link #rejects}. */
  @Nullable FileFacts examine(int fd, @Nullable String given) {
    if (!Descriptors.LISTED) {
      return given == null ? null : examine(given);
    }
    String real = Kernel.pathOf(fd);
    return real == null || (given == null && rejects(real))
        ? null
        : examine(real, given == null ? real : given, Descriptors.DIRECTORY + fd);
  }

  @Nullable FileFacts examine(String given) {
    if (rejects(given)) {
      return null;
    }
    Headroom.require();
    String real = Kernel.realPath(given);
    return real == null ? null : examine(real, given, real);
  }

  /** For a file that native code has examined already. */
  @Nullable FileFacts accept(String real, String given, Inode inode) {
    String name = rejects(given) ? null : nameFor(real, given);
    return name == null ? null : new FileFacts(real, name, inode);
  }

  private @Nullable FileFacts examine(String real, String given, String way) {
    String name = nameFor(real, given);
    Inode inode = name == null ? null : Kernel.stat(way);
    return name == null || inode == null ? null : new FileFacts(real, name, inode);
  }

  /**
   * The path that the trace may show for a file whose given path is not rejected, or null to leave
   * it out. That is the real one, unless {@code files=} matches only the other.
   */
  @Nullable String nameFor(String real, String given) {
    if (real.equals(output) || (!real.equals(given) && rejects(real))) {
      return null;
    } else if (options.files().isEmpty()) {
      return startsWithAny(classPathDirectories, real) && isLoadingResource() ? null : real;
    } else if (asksFor(real)) {
      return real;
    }
    return !given.startsWith(Descriptors.DIRECTORY) && asksFor(given) ? given : null;
  }

  private boolean isExcluded(String path) {
    for (Alias alias : aliases) {
      if (path.startsWith(alias.real())) {
        String written = alias.written() + path.substring(alias.real().length());
        if (alias.glob().matches(written.replace(File.separatorChar, '/'))) {
          return true;
        }
      }
    }
    return matchesAny(options.exclude(), path);
  }

  private boolean isSystemOrCode(String path) {
    return path.endsWith(".jar")
        || path.endsWith(".class")
        || path.endsWith(".jfr")
        || classPathFiles.contains(path)
        || startsWithAny(systemDirectories, path);
  }

  /** These have no pages, and the agent reads some itself. */
  private static boolean isKernelFile(String path) {
    return (path.startsWith("/proc/") || path.startsWith("/sys/"))
        && !path.startsWith(Descriptors.DIRECTORY);
  }

  /** A class path of "." must not hide the data beside the classes, so ask who opens the file. */
  private static boolean isLoadingResource() {
    StackTraceElement[] stack = new Throwable().getStackTrace();
    for (int i = 0; i < Math.min(stack.length, LOADER_FRAMES); i++) {
      String type = stack[i].getClassName();
      if (type.startsWith("jdk.internal.loader.") || type.endsWith(".FileURLConnection")) {
        return true;
      }
    }
    return false;
  }

  private boolean matchesAny(List<Glob> globs, String path) {
    for (Glob glob : globs) {
      if (glob.matchesPath(path, workingDirectory)) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsWithAny(List<String> directories, String path) {
    for (String directory : directories) {
      if (path.startsWith(directory)) {
        return true;
      }
    }
    return false;
  }

  private static String real(File file) {
    try {
      return file.getCanonicalPath();
    } catch (IOException e) {
      return file.getAbsolutePath();
    }
  }
}
