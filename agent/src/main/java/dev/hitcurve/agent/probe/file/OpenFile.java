package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.io.FileDescriptor;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One descriptor of a file, with a copy of its position: asking the kernel costs a system call. */
public final class OpenFile {
  // The flags of a mode, which stand for O_APPEND, O_SYNC or O_DSYNC, and O_DIRECT.
  public static final int APPENDS = 1;
  public static final int SYNCS = 2;
  public static final int DIRECT = FileMarks.DIRECT;

  static final long UNKNOWN = Long.MIN_VALUE;
  static final OpenFile IGNORED = new OpenFile(null, null, 0, 0, 0, 0);

  private final @Nullable RecordedStream stream;
  private final @Nullable StreamProfile profile;
  private final long inode;
  private final int handle;
  private final int mode;
  private final AtomicLong position;
  private volatile int readOrder;
  private volatile int id = FileIds.NONE;
  private volatile @Nullable DeferredFile deferred;

  @SuppressWarnings("unused") // It is only kept alive.
  private @Nullable Object description;

  OpenFile(
      @Nullable RecordedStream stream,
      @Nullable StreamProfile profile,
      long inode,
      int handle,
      int mode,
      long position) {
    this.stream = stream;
    this.profile = profile;
    this.inode = inode;
    this.handle = handle;
    this.mode = mode;
    this.position = new AtomicLong(position);
  }

  void setId(int given, FileIds ids) {
    description = ids.descriptionOf(given);
    id = given;
  }

  void defer(DeferredFile file) {
    deferred = file;
  }

  public boolean isRecorded() {
    return stream != null;
  }

  /** Differs between files that are open or mapped at the same time. */
  public long inode() {
    return inode;
  }

  /** Whether it was opened during the delay and not used since, and so must stay unnamed. */
  public boolean isFromDelay() {
    DeferredFile file = deferred;
    return file != null && file.delayed();
  }

  /** The file's id in the trace. This puts its path there, if that has been put off. */
  public int id() {
    int known = id;
    return known != FileIds.NONE ? known : introduce();
  }

  private synchronized int introduce() {
    DeferredFile file = deferred;
    if (file != null) {
      Headroom.require();
      setId(file.introduce(), file.ids());
      deferred = null;
    }
    return id;
  }

  /** A read or write that leaves the position alone. */
  public void transferAt(Op op, long offset, long count) {
    record(op, (mode & DIRECT) | (op == Op.READ ? readOrder : 0), offset, count);
    if (op == Op.WRITE && count > 0 && (mode & SYNCS) != 0) {
      sync();
    }
  }

  /** Takes the {@link FileMarks} of the advice that the kernel has for these pages. */
  public void readMapped(long offset, long count, int advice) {
    record(Op.MAPPED_READ, advice, offset, count);
  }

  /** Takes the {@link FileMarks} of the advice that the kernel has for reads by system calls. */
  public void advise(int marks) {
    readOrder = marks;
  }

  /** The kernel was asked to read these bytes ahead. */
  public void willNeed(long offset, long count) {
    if (stream != null && stream.isLive()) {
      stream.fileEvent(Op.MAP, id(), handle | FileMarks.WILL_NEED, offset, count);
    }
  }

  public void sync() {
    event(Op.SYNC, Event.NONE, Event.NONE);
  }

  /** In append mode Linux ignores the offset, and still leaves the position alone. */
  void wroteAt(FileDescriptor fd, long offset, long count) {
    if ((mode & APPENDS) == 0 || !Descriptors.LISTED) {
      transferAt(Op.WRITE, offset, count);
    } else if (stream != null && count > 0 && stream.isLive()) {
      Headroom.require();
      Inode now = Kernel.stat(Descriptors.DIRECTORY + Descriptors.number(fd));
      if (now != null && now.key() == inode && now.size() >= count) {
        transferAt(Op.WRITE, now.size() - count, count);
      } else {
        stream.countLostEvent();
      }
    }
  }

  private void record(Op op, int marks, long offset, long count) {
    if (stream != null && count > 0 && stream.isLive()) {
      stream.transfer(op, id(), handle | marks, offset, count);
      if (op != Op.WRITE && profile != null) {
        profile.referenced();
      }
    }
  }

  void readTook(long nanos) {
    if (stream != null && profile != null && stream.isLive()) {
      profile.readTook(nanos);
    }
  }

  /** A read or write that has just moved the position. */
  void transfer(Op op, FileDescriptor fd, long count) {
    if (stream == null) {
      return;
    }
    // Where an append lands depends on other descriptors and processes, so only the kernel knows.
    if ((mode & APPENDS) != 0 || position.get() == UNKNOWN) {
      long end = Descriptors.position(fd);
      if (end >= count) {
        position.set(end);
        transferAt(op, end - count, count);
      } else {
        stream.countLostEvent();
      }
    } else {
      transferAt(op, position.getAndAdd(count), count);
    }
  }

  public void event(Op op, long offset, long length) {
    if (stream != null && stream.isLive()) {
      stream.fileEvent(op, id(), handle, offset, length);
    }
  }

  void moveTo(long offset) {
    if (stream != null) {
      position.lazySet(offset);
    }
  }

  void moveBy(long count) {
    if (stream != null && position.get() != UNKNOWN) {
      position.addAndGet(count);
    }
  }

  void moveBackTo(long limit) {
    if (position.get() > limit) {
      moveTo(limit);
    }
  }
}
