package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.support.JdkClasses;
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

    private Flags() {}

    static boolean append(Object flags) {
      return Memory.flag(TYPE.cast(flags), WRITE) && Memory.flag(flags, APPEND);
    }

    static boolean truncate(Object flags) {
      return Memory.flag(TYPE.cast(flags), WRITE) && Memory.flag(flags, TRUNCATE);
    }
  }

  static int number(FileDescriptor fd) {
    return Memory.int32(fd, NUMBER);
  }

  static boolean appends(FileDescriptor fd) {
    return Memory.flag(fd, APPEND);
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
