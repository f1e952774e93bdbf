package dev.hitcurve.export;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.RecordingWarnings;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a trace's events while it is read, with all that a later replay needs to know. */
public abstract class EventExport {
  private static final String SOURCE_WARNING = Attributes.WARNING_PREFIX + "source.";

  final Descriptions descriptions = new Descriptions();

  EventExport() {}

  abstract void describe(Subject subject, int id, Map<String, String> attributes)
      throws IOException;

  abstract void event(Event event) throws IOException;

  abstract void finish() throws IOException;

  /** Writes the named streams, or all when there are no names, and returns the warnings. */
  public final List<String> write(TraceSource source, List<String> streams) throws IOException {
    var selection = new Selection(streams);
    List<String> warnings = source.read(selection).warnings();
    descriptions.requireStreams(source.name(), streams);
    // A copy of a trace that was cut short is cut short too.
    for (String warning : warnings) {
      selection.describe(
          Subject.RECORDING,
          0,
          Map.of(SOURCE_WARNING + Integer.toHexString(warning.hashCode()), warning));
    }
    finish();
    return RecordingWarnings.of(descriptions);
  }

  /** A failure to write is unchecked here, so that it is not blamed on the input. */
  private final class Selection implements TraceSink {
    private final List<String> names;
    private final Set<Integer> chosen = new HashSet<>();

    /** An export of caches alone must not give away the paths of files. */
    private boolean withFiles;

    Selection(List<String> names) {
      this.names = names;
      withFiles = names.isEmpty();
    }

    @Override
    public void describe(Subject subject, int id, Map<String, String> attributes) {
      descriptions.describe(subject, id, attributes);
      if (subject == Subject.STREAM && descriptions.isAmong(id, names) && chosen.add(id)) {
        // It may have got this name late.
        passOn(subject, id, descriptions.stream(id).attributes());
      } else if (subject == Subject.RECORDING
          || (subject == Subject.FILE ? withFiles : chosen.contains(id))) {
        passOn(subject, id, attributes);
      }
      if (!withFiles
          && subject == Subject.STREAM
          && chosen.contains(id)
          && Attributes.KIND_PAGES.equals(attributes.get(Attributes.KIND))) {
        withFiles = true;
        descriptions
            .fileIds()
            .forEach(file -> passOn(Subject.FILE, file, descriptions.file(file).attributes()));
      }
    }

    @Override
    public void event(Event event) {
      try {
        if (chosen.contains(event.stream)) {
          EventExport.this.event(event);
        } else {
          descriptions.stream(event.stream);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (event.op == Op.RENAME) {
        descriptions.rename(event);
      }
    }

    private void passOn(Subject subject, int id, Map<String, String> attributes) {
      try {
        EventExport.this.describe(subject, id, attributes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
