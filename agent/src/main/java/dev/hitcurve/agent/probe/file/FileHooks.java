package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.write.BytesRead;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/**
 * What the code woven into the JDK calls, after the kernel has answered. A negative count is the
 * end of the file or an interrupted call.
 */
final class FileHooks {
  /** What {@link RandomAccessFile} makes of "rws" and "rwd". */
  private static final int SYNCING_MODES = 4 | 8;

  private FileHooks() {}

  static void opened(FileDescriptor fd, String path) {
    open(fd, path, 0, false);
  }

  static void openedForRandomAccess(FileDescriptor fd, String path, int mode) {
    open(fd, path, (mode & SYNCING_MODES) != 0 ? OpenFile.SYNCS : 0, false);
  }

  static void openedForOutput(FileDescriptor fd, String path, boolean append) {
    open(fd, path, append ? OpenFile.APPENDS : 0, !append);
  }

  static Object openedNatively(int fd, int directory, Object path, Object flags) {
    // The first call initializes a class.
    Headroom.require();
    return FileTracker.open(
        fd,
        Descriptors.resolve(directory, path),
        Descriptors.Flags.mode(flags),
        Descriptors.Flags.truncate(flags));
  }

  static void wrapped(FileDescriptor fd, @Nullable Object file) {
    if (file != null) {
      FileTracker.bind(fd, (OpenFile) file);
    }
  }

  static void piped(FileDescriptor fd) {
    FileTracker.bind(fd, OpenFile.IGNORED);
  }

  /** Zero for a read that is not timed. */
  static long readBegins() {
    return FileTracker.picksRead() ? System.nanoTime() | 1 : 0;
  }

  static void readEnded(FileDescriptor fd, long start, long result) {
    if (start != 0 && result >= 0) {
      long nanos = System.nanoTime() - start;
      FileTracker.of(fd).readTook(nanos);
    }
  }

  static void read(FileDescriptor fd, long count) {
    if (count > 0) {
      counting(fd, count).transfer(Op.READ, fd, count);
    }
  }

  static void readByte(FileDescriptor fd, int value) {
    read(fd, value < 0 ? 0 : 1);
  }

  static void readAt(FileDescriptor fd, long offset, long count) {
    counting(fd, count).transferAt(Op.READ, offset, count);
  }

  static void received(long count) {
    BytesRead.SOCKETS.add(count);
  }

  static void wrote(FileDescriptor fd, long count) {
    if (count > 0) {
      FileTracker.of(fd).transfer(Op.WRITE, fd, count);
    }
  }

  static void wroteAt(FileDescriptor fd, long offset, long count) {
    FileTracker.of(fd).wroteAt(fd, offset, count);
  }

  static void transferredTo(FileDescriptor source, long offset, FileDescriptor target, long count) {
    readAt(source, offset, count);
    wrote(target, count);
  }

  static void transferredFrom(
      FileDescriptor source, FileDescriptor target, long offset, long count) {
    read(source, count);
    wroteAt(target, offset, count);
  }

  static long offset(long offset) {
    return offset;
  }

  static void moved(FileDescriptor fd, long position) {
    if (position >= 0) {
      FileTracker.of(fd).moveTo(position);
    }
  }

  static void skipped(FileDescriptor fd, long count) {
    FileTracker.of(fd).moveBy(count);
  }

  static void truncated(FileDescriptor fd, long size, int status) {
    if (status >= 0) {
      FileTracker.of(fd).event(Op.TRUNCATE, size, Event.NONE);
    }
  }

  static void lengthSet(RandomAccessFile file, long size) throws IOException {
    truncated(file.getFD(), size, 0);
    FileTracker.of(file.getFD()).moveBackTo(size);
  }

  static void synced(FileDescriptor fd) {
    FileTracker.of(fd).sync();
  }

  static void mapped(FileDescriptor fd, long offset, long length) {
    if (length > 0) {
      FileTracker.of(fd).event(Op.MAP, offset, length);
    }
  }

  static @Nullable Object identify(Object path) {
    FileTracker tracker = FileTracker.SLOT.get();
    return tracker == null ? null : tracker.names.find(Descriptors.absolute(path));
  }

  static @Nullable Object identifyAt(int directory, byte[] name) {
    return identify(Descriptors.resolve(directory, name));
  }

  static void deleted(@Nullable Object file, boolean succeeded) {
    FileTracker tracker = FileTracker.SLOT.get();
    if (tracker != null && file != null && succeeded) {
      tracker.names.deleted((NameChanges.Found) file);
    }
  }

  static @Nullable Object renaming(Object from, Object to) {
    FileTracker tracker = FileTracker.SLOT.get();
    return tracker == null
        ? null
        : tracker.names.plan(Descriptors.absolute(from), Descriptors.absolute(to));
  }

  static @Nullable Object renamingAt(int fromDirectory, byte[] from, int toDirectory, byte[] to) {
    return renaming(Descriptors.resolve(fromDirectory, from), Descriptors.resolve(toDirectory, to));
  }

  static void renamed(@Nullable Object rename, boolean succeeded) {
    FileTracker tracker = FileTracker.SLOT.get();
    if (tracker != null && rename != null && succeeded) {
      tracker.names.renamed((NameChanges.Rename) rename);
    }
  }

  static void copied(Object from, Object to) {
    FileTracker tracker = FileTracker.SLOT.get();
    if (tracker != null) {
      tracker.names.copied(Descriptors.absolute(from), Descriptors.absolute(to));
    }
  }

  private static void open(FileDescriptor fd, String path, int mode, boolean truncates) {
    String given = Descriptors.absolute(path);
    FileTracker.bind(fd, FileTracker.open(Descriptors.number(fd), given, mode, truncates));
  }

  private static OpenFile counting(FileDescriptor fd, long bytesRead) {
    OpenFile file = FileTracker.of(fd);
    (file.isRecorded() ? BytesRead.RECORDED : BytesRead.LEFT_OUT).add(bytesRead);
    return file;
  }
}
