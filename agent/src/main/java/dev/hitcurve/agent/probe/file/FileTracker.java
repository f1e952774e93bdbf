package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.agent.write.BytesRead;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import java.io.FileDescriptor;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The descriptors that one recording has met. */
public final class FileTracker {
  /** Handles count up and wrap, so that a reused descriptor number does not continue a reader. */
  private static final int HANDLE_MASK = (1 << 21) - 1;

  static final int NO_DESCRIPTOR = -1;
  public static final Slot<FileTracker> SLOT = new Slot<>();

  public final NameChanges names;
  private final Recording recording;
  private final RecordedStream stream;
  private final FileFilter filter;
  private final FileIds ids;
  private final AtomicInteger handles = new AtomicInteger();
  private final WeakIdentityMap<OpenFile> open = new WeakIdentityMap<>();

  private volatile @Nullable StreamProfile profile;

  private FileTracker(Recording recording) {
    this.recording = recording;
    stream = Objects.requireNonNull(recording.newStream("files", Attributes.KIND_PAGES));
    filter = new FileFilter(recording);
    ids = new FileIds(recording, stream.description());
    names = new NameChanges(recording, stream, filter, ids);
    // The standard streams share their position with other processes.
    open.putIfAbsent(FileDescriptor.in, OpenFile.IGNORED);
    open.putIfAbsent(FileDescriptor.out, OpenFile.IGNORED);
    open.putIfAbsent(FileDescriptor.err, OpenFile.IGNORED);
    open.putIfAbsent(recording.output().descriptor(), OpenFile.IGNORED);
    // A rejected path needs this class, and is not worth a check of the stack.
    Descriptors.number(FileDescriptor.in);
    BytesRead.LEFT_OUT.add(0);
  }

  static void start(Context context) {
    context.fill(SLOT, new FileTracker(context.recording()));
  }

  /** The descriptor's file, which ignores events if it is not being recorded. */
  public static OpenFile of(FileDescriptor fd) {
    FileTracker tracker = SLOT.get();
    if (tracker == null) {
      return OpenFile.IGNORED;
    }
    OpenFile file = tracker.open.get(fd);
    return file != null ? file : tracker.adopt(fd);
  }

  /** A file that was mapped before the recording. It enters the trace when it is first needed. */
  public static OpenFile ofPath(String path) {
    FileTracker tracker = SLOT.get();
    return tracker == null
        ? OpenFile.IGNORED
        : tracker.track(tracker.filter.examine(path), NO_DESCRIPTOR, 0, 0);
  }

  /** The numbers of the open descriptors that Java code has used. */
  public static Set<Integer> descriptorsOfJava() {
    FileTracker tracker = SLOT.get();
    Set<Integer> numbers = new HashSet<>();
    for (Object fd : tracker == null ? List.of() : tracker.open.keys()) {
      numbers.add(Descriptors.number((FileDescriptor) fd));
    }
    return numbers;
  }

  /** Null unless the descriptor is of a file that the options accept. */
  public static @Nullable FileFacts examine(int fd) {
    FileTracker tracker = SLOT.get();
    return tracker == null ? null : tracker.filter.examine(fd, null);
  }

  /** Whether to time the read that is about to begin. */
  static boolean picksRead() {
    FileTracker tracker = SLOT.get();
    StreamProfile profile = tracker == null ? null : tracker.profile;
    return profile != null && profile.picksRead();
  }

  /** Takes an absolute path, and the mode of an {@link OpenFile}. */
  static OpenFile open(int fd, String given, int mode, boolean truncates) {
    FileTracker tracker = SLOT.get();
    if (tracker == null || tracker.filter.rejects(given)) {
      return OpenFile.IGNORED;
    }
    Headroom.require();
    OpenFile file = tracker.track(tracker.filter.examine(fd, given), fd, mode, 0);
    if (truncates) {
      file.event(Op.TRUNCATE, 0, Event.NONE);
    }
    return file;
  }

  static void bind(FileDescriptor fd, OpenFile file) {
    FileTracker tracker = SLOT.get();
    if (tracker != null) {
      tracker.open.putIfAbsent(fd, file);
    }
  }

  /** Takes on a descriptor that was opened before the recording, or is a pipe or a socket. */
  private OpenFile adopt(FileDescriptor fd) {
    Headroom.require();
    if (!Descriptors.LISTED && recording.description().get(Attributes.ATTACHED) != null) {
      recording.warn(
          "openFiles", "Files that were open before the recording are seen only on Linux.");
    }
    int number = Descriptors.number(fd);
    FileFacts facts = filter.examine(number, null);
    int mode = facts == null ? 0 : Descriptors.mode(fd);
    return open.putIfAbsent(fd, track(facts, number, mode, OpenFile.UNKNOWN));
  }

  /** A descriptor of native code. */
  public OpenFile openedNatively(int fd, String real, String given, Inode inode, int mode) {
    return track(filter.accept(real, given, inode), fd, mode, 0);
  }

  private OpenFile track(@Nullable FileFacts file, int fd, int mode, long position) {
    if (file == null) {
      return OpenFile.IGNORED;
    }
    recording.helpFeed();
    // Callers and times of Java's reads alone would pass for those of all.
    StreamProfile callers = recording.feed() == null ? profile() : null;
    int handle = handles.getAndIncrement() & HANDLE_MASK;
    OpenFile made = new OpenFile(stream, callers, file.inode().key(), handle, mode, position);
    if (stream.isLive() && fd != NO_DESCRIPTOR) {
      made.setId(ids.idOf(file), ids);
    } else {
      made.defer(new DeferredFile(filter, ids, file, fd, recording.options().delayNanos() > 0));
    }
    return made;
  }

  /** Made for the first file, since many a program starts and ends without one. */
  private synchronized StreamProfile profile() {
    StreamProfile made = profile;
    if (made == null) {
      made = StreamProfile.start(recording, stream, "org.apache.lucene.");
      profile = made;
    }
    return made;
  }
}
