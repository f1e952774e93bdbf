package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.Header;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what has changed in the attributes of a recording, its streams and its files. */
final class AttributeWriter {
  private final Recording recording;
  private final TraceSink sink;
  private final @Nullable RecordedStream[] announced = new RecordedStream[Header.STREAM_LIMIT];
  private boolean mayBeThinned;
  long originNanos;

  AttributeWriter(Recording recording, TraceSink sink) {
    this.recording = recording;
    this.sink = sink;
  }

  /** The stream of an event that is about to be written, which has to be described first. */
  RecordedStream announced(int id) throws IOException {
    RecordedStream stream = announced[id];
    if (stream == null) {
      stream = recording.stream(id);
      announce(stream);
    }
    return stream;
  }

  /** What cannot wait for the next flush, since it bears on the events that come next. */
  void writeUrgent() throws IOException {
    recording.files.drainTo(sink);
    if (recording.rateChanged) {
      recording.rateChanged = false;
      mayBeThinned = true;
      writeAll();
    }
  }

  void recoverRates() {
    if (mayBeThinned && recording.buffer.isCalm()) {
      mayBeThinned = false;
      for (RecordedStream stream : recording.streams()) {
        mayBeThinned |= stream.recover();
      }
    }
  }

  void writeAll() throws IOException {
    long lost = recording.buffer.lost();
    if (lost > 0) {
      recording.description().set(Attributes.LOST_EVENTS, lost);
    }
    write(Subject.RECORDING, 0, recording.description());
    recording.files.drainTo(sink);
    recording.skipped.releaseLanes();
    for (RecordedStream stream : recording.streams()) {
      Tally total = stream.total();
      if (total.references > 0) {
        stream.description().set(Attributes.TOTAL_REFERENCES, total.references);
        if (Attributes.KIND_CACHE.equals(stream.description().get(Attributes.KIND))) {
          stream.description().set(Attributes.TOTAL_HITS, total.hits);
        }
      }
      if (total.references > 0 || announced[stream.id] != null) {
        announce(stream);
      }
    }
  }

  private void announce(RecordedStream stream) throws IOException {
    announced[stream.id] = stream;
    stream.describeRate(originNanos);
    write(Subject.STREAM, stream.id, stream.description());
  }

  private void write(Subject subject, int id, Description description) throws IOException {
    Map<String, String> changes = description.takeChanges();
    if (!changes.isEmpty()) {
      sink.describe(subject, id, changes);
    }
  }
}
