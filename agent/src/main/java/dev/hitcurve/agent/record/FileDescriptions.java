package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.EventBuffer;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Attributes of files on their way to the writer. Bounded, like the buffer. */
final class FileDescriptions {
  private static final int MOST_PENDING = 1 << 15;
  private static final int DUE = MOST_PENDING / 16;

  private final EventBuffer buffer;
  private List<Pending> pending = new ArrayList<>();

  private record Pending(int id, Map<String, String> attributes) {}

  FileDescriptions(EventBuffer buffer) {
    this.buffer = buffer;
  }

  synchronized boolean offer(int id, Map<String, String> attributes) {
    if (pending.size() == DUE) {
      buffer.wakeReader();
    }
    return pending.size() < MOST_PENDING && pending.add(new Pending(id, attributes));
  }

  synchronized boolean isDue() {
    return pending.size() >= DUE;
  }

  void drainTo(TraceSink sink) throws IOException {
    List<Pending> taken;
    synchronized (this) {
      if (pending.isEmpty()) {
        return;
      }
      taken = pending;
      pending = new ArrayList<>();
    }
    for (Pending file : taken) {
      sink.describe(Subject.FILE, file.id(), file.attributes());
    }
  }
}
