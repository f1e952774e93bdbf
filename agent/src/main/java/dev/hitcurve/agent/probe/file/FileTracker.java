package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import java.io.File;
import java.io.FileDescriptor;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The descriptors that one recording has met. */
public final class FileTracker {
  /** Handles count up and wrap, so that a reused descriptor number does not continue a reader. */
  private static final int HANDLE_MASK = (1 << 21) - 1;

  static final Slot<FileTracker> SLOT = new Slot<>();

  final NameChanges names;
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
    ids = new FileIds(recording);
    names = new NameChanges(stream, filter, ids);
    // The standard streams share their position with other processes.
    open.putIfAbsent(FileDescriptor.in, OpenFile.IGNORED);
    open.putIfAbsent(FileDescriptor.out, OpenFile.IGNORED);
    open.putIfAbsent(FileDescriptor.err, OpenFile.IGNORED);
    open.putIfAbsent(recording.output().descriptor(), OpenFile.IGNORED);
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

  /** A file that is in use without a descriptor, as a mapped one is. */
  public static OpenFile ofPath(String path) {
    FileTracker tracker = SLOT.get();
    return tracker == null ? OpenFile.IGNORED : tracker.track(FileFacts.of(path), false, 0);
  }

  /** Whether to time the read that is about to begin. */
  static boolean picksRead() {
    FileTracker tracker = SLOT.get();
    StreamProfile profile = tracker == null ? null : tracker.profile;
    return profile != null && profile.picksRead();
  }

  static void opened(FileDescriptor fd, String path, boolean appends, boolean truncates) {
    FileTracker tracker = SLOT.get();
    boolean wanted = tracker != null && !tracker.filter.rejects(new File(path).getAbsolutePath());
    bind(fd, wanted ? open(Descriptors.number(fd), path, appends, truncates) : OpenFile.IGNORED);
  }

  static OpenFile open(int fd, String path, boolean appends, boolean truncates) {
    FileTracker tracker = SLOT.get();
    String given = new File(path).getAbsolutePath();
    if (tracker == null || tracker.filter.rejects(given)) {
      return OpenFile.IGNORED;
    }
    OpenFile file = tracker.track(FileFacts.ofDescriptor(fd, given), appends, 0);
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
    if (!Descriptors.LISTED && recording.description().get(Attributes.ATTACHED) != null) {
      recording.warn(
          "openFiles", "Files that were open before the recording are seen only on Linux.");
    }
    int number = Descriptors.number(fd);
    FileFacts facts = FileFacts.ofDescriptor(number, null);
    return open.putIfAbsent(fd, track(facts, Descriptors.appends(fd), OpenFile.UNKNOWN));
  }

  private OpenFile track(@Nullable FileFacts file, boolean appends, long position) {
    if (file == null || !filter.accepts(file)) {
      return OpenFile.IGNORED;
    }
    return new OpenFile(
        stream,
        profile(),
        ids.idOf(file),
        handles.getAndIncrement() & HANDLE_MASK,
        appends,
        position);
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
