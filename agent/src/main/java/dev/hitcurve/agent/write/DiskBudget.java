package dev.hitcurve.agent.write;

import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.TraceWriter;
import java.io.File;
import java.io.IOException;

/** Ends a recording before it passes {@code maxsize} or takes the application's last disk space. */
final class DiskBudget {
  /** Room for one more batch of events, the last attributes and the end mark. */
  private static final long CLOSING_BYTES = 48 << 10;

  private final Recording recording;
  private final TraceWriter trace;
  private final File file;

  DiskBudget(Recording recording, TraceWriter trace) {
    this.recording = recording;
    this.trace = trace;
    this.file = recording.output().file();
  }

  boolean hasRoom() throws IOException {
    long limit = recording.options().maxBytes() - CLOSING_BYTES;
    if (trace.bytesWritten() + trace.bytesPending() < limit) {
      return true;
    }
    trace.flush();
    if (trace.bytesWritten() < limit) {
      return true;
    }
    recording.fail("the trace reached its maxsize of " + recording.options().maxBytes() + " bytes");
    return false;
  }

  void checkDisk() {
    if (!file.exists()) {
      recording.fail(file + " was removed");
    } else if (file.isFile() && TraceOutput.isNearlyFull(file, 0)) {
      recording.fail(TraceOutput.nearlyFull(file));
    }
  }
}
