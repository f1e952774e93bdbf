package dev.hitcurve.input.format.strace;

import com.google.common.math.LongMath;
import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;

/** Delivers what calls do to open files, and keeps their positions and sizes. */
final class Transfers {
  /** In place of an offset: the descriptor's own position, which then moves. */
  static final long AT_POSITION = -1;

  final ImportedFiles files;
  private final TraceSink sink;
  private final Event event = new Event();
  private final BitSet mapped = new BitSet();
  private long handles;
  private long guessedReads;

  /** The time of the current call. */
  long timeNanos;

  Transfers(TraceSink sink) {
    this.sink = sink;
    files = new ImportedFiles(sink);
  }

  OpenFile open(ImportedFiles.File file) {
    return new OpenFile(file, handles++);
  }

  void transfer(Op op, OpenFile open, long offset, long bytes) throws IOException {
    if (bytes == 0) {
      return;
    }
    long start = offset == AT_POSITION ? open.position : offset;
    if (op == Op.WRITE && open.appends) {
      start = open.file.size;
    }
    emit(op, open.file, start, bytes, open.handle);
    if (offset == AT_POSITION) {
      guessedReads += op == Op.READ && !open.positionKnown ? 1 : 0;
      open.position = LongMath.saturatedAdd(start, bytes);
    }
    open.file.size = Math.max(open.file.size, LongMath.saturatedAdd(start, bytes));
  }

  void truncate(ImportedFiles.File file, long size) throws IOException {
    file.size = size;
    emit(Op.TRUNCATE, file, size, Event.NONE, Event.NONE);
  }

  void sync(OpenFile open) throws IOException {
    emit(Op.SYNC, open.file, Event.NONE, Event.NONE, open.handle);
  }

  void map(OpenFile open, long offset, long bytes) throws IOException {
    int id = files.id(open.file);
    if (!mapped.get(id)) {
      mapped.set(id);
      sink.describe(Subject.FILE, id, Map.of(Attributes.MAPPED_UNSEEN, "true"));
    }
    emit(Op.MAP, open.file, offset, bytes, open.handle);
  }

  void reportDoubts(Input input) {
    if (guessedReads > 0) {
      input.warn(
          String.format(
              Locale.ROOT,
              "%,d of the reads are from files whose opening the log does not show; they were taken to start at offset 0",
              guessedReads));
    }
  }

  private void emit(Op op, ImportedFiles.File file, long offset, long length, long handle)
      throws IOException {
    event.set(op, 0, timeNanos, files.id(file)).range(offset, length).handle = handle;
    sink.event(event);
  }
}
