package dev.hitcurve.agent.write;

import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.TraceWriter;
import java.io.File;
import java.io.IOException;

/**
 * Keeps one file within {@code maxsize} and its share of {@code maxtotal}, and watches its disk.
 */
final class DiskBudget {
  /** Room for one more batch of events, the last attributes and the end mark. */
  private static final long CLOSING_BYTES = 48 << 10;

  /** Files are deleted whole, so each should be a small part of what is kept. */
  private static final int FILES_PER_TOTAL = 8;

  private final Recording recording;
  private final Options options;
  private final TraceWriter trace;
  private final File file;
  private final long openingBytes;
  private final long limit;
  private boolean removed;

  /** To be made when the file has its opening. */
  DiskBudget(Recording recording, TraceWriter trace) {
    this.recording = recording;
    this.trace = trace;
    options = recording.options();
    file = recording.output().file();
    openingBytes = trace.bytesWritten();
    long most = Math.min(options.maxBytes(), options.maxTotalBytes()) - CLOSING_BYTES;
    limit =
        options.rolls()
            ? Math.min(most, openingBytes + options.maxTotalBytes() / FILES_PER_TOTAL)
            : most;
  }

  boolean hasRoom() throws IOException {
    if (trace.bytesWritten() + trace.bytesPending() >= limit) {
      trace.flush();
    }
    return trace.bytesWritten() < limit && !removed;
  }

  /** Whether a new file would have the room that this one lacks. If not, the recording stops. */
  boolean mayRoll() {
    if (options.rolls() && openingBytes < limit) {
      return true;
    }
    recording.fail(
        options.maxBytes() <= options.maxTotalBytes()
            ? "the trace reached its maxsize of " + options.maxBytes() + " bytes"
            : "the trace reached its maxtotal of " + options.maxTotalBytes() + " bytes");
    return false;
  }

  void checkDisk() {
    if (file.exists()) {
      if (file.isFile() && TraceOutput.isNearlyFull(file, 0)) {
        recording.fail(TraceOutput.nearlyFull(file));
      }
    } else if (options.rolls()) {
      removed = true;
    } else {
      recording.fail(file + " was removed");
    }
  }
}
