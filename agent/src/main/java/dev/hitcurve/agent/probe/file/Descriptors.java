package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.support.JdkClasses;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.agent.support.Memory;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import jdk.internal.misc.Unsafe;

/** What the JDK and the kernel know about a descriptor. None of it can close the file. */
final class Descriptors {
  static final String DIRECTORY = "/proc/self/fd/";
  static final boolean LISTED = new File(DIRECTORY).isDirectory();

  private static final String FLAGS = "flags:";

  /** O_SYNC includes it. */
  private static final int O_DSYNC = 1 << 12;

  private static final long NUMBER = Memory.offset(FileDescriptor.class, "fd");
  private static final long APPEND = Memory.offset(FileDescriptor.class, "append");
  private static final long DESCRIPTOR = Memory.offset(RandomAccessFile.class, "fd");
  private static final long PATH = Memory.offset(File.class, "path");
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private Descriptors() {}

  /** The options with which a channel is opened. */
  static final class Flags {
    private static final Class<?> TYPE = JdkClasses.named("sun.nio.fs.UnixChannelFactory$Flags");
    private static final long WRITE = Memory.offset(TYPE, "write");
    private static final long APPEND = Memory.offset(TYPE, "append");
    private static final long TRUNCATE = Memory.offset(TYPE, "truncateExisting");
    private static final long SYNC = Memory.offset(TYPE, "sync");
    private static final long DSYNC = Memory.offset(TYPE, "dsync");
    private static final long DIRECT = Memory.offset(TYPE, "direct");

    private Flags() {}

    static int mode(Object flags) {
      return modeOf(
          Memory.flag(TYPE.cast(flags), WRITE) && Memory.flag(flags, APPEND),
          Memory.flag(flags, SYNC) || Memory.flag(flags, DSYNC),
          Memory.flag(flags, DIRECT));
    }

    static boolean truncate(Object flags) {
      return Memory.flag(TYPE.cast(flags), WRITE) && Memory.flag(flags, TRUNCATE);
    }
  }

  static int number(FileDescriptor fd) {
    return Memory.int32(fd, NUMBER);
  }

  /** The mode of a file whose opening went unseen. */
  static int mode(FileDescriptor fd) {
    long flags = 0;
    for (String line : KernelFiles.lines(new File("/proc/self/fdinfo/" + number(fd)))) {
      if (line.startsWith(FLAGS)) {
        flags = Long.parseLong(line.substring(FLAGS.length()).trim(), 8);
      }
    }
    long direct =
        switch (System.getProperty("os.arch", "")) {
          case "aarch64", "arm" -> 1 << 16;
          case "ppc64", "ppc64le" -> 1 << 17;
          default -> 1 << 14;
        };
    return modeOf(Memory.flag(fd, APPEND), (flags & O_DSYNC) != 0, (flags & direct) != 0);
  }

  private static int modeOf(boolean appends, boolean syncs, boolean direct) {
    return (appends ? OpenFile.APPENDS : 0)
        | (syncs ? OpenFile.SYNCS : 0)
        | (direct ? OpenFile.DIRECT : 0);
  }

  /**
   * Negative if another thread has closed the file. Of the JDK's public methods only {@code
   * getFilePointer} is a bare {@code lseek}, and it needs no other field than the descriptor.
   */
  static long position(FileDescriptor fd) {
    try {
      RandomAccessFile view = (RandomAccessFile) UNSAFE.allocateInstance(RandomAccessFile.class);
      UNSAFE.putReference(view, DESCRIPTOR, fd);
      return view.getFilePointer();
    } catch (IOException | InstantiationException e) {
      return -1;
    }
  }

  /** The absolute path of a file or of the JDK's own path. A subclass of File is not asked. */
  static String absolute(Object file) {
    Object path = file instanceof File ? Memory.reference(file, PATH) : file;
    return new File(Objects.requireNonNull(path).toString()).getAbsolutePath();
  }

  /** An absolute path for a name in an open directory, or with a negative one, the working one. */
  static String resolve(int directory, Object name) {
    String text =
        name instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : name.toString();
    return directory < 0 || text.startsWith("/")
        ? absolute(text)
        : DIRECTORY + directory + "/" + text;
  }
}
