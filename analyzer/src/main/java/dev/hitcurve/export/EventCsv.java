package dev.hitcurve.export;

import com.google.common.collect.Maps;
import dev.hitcurve.input.format.table.AttributesCell;
import dev.hitcurve.report.csv.Csv;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a trace's events as CSV. What the trace says about a stream or file goes in the {@code
 * attributes} of its first row, and what it says later in those of the last row of all.
 */
public final class EventCsv extends EventExport {
  private static final List<String> COLUMNS =
      List.of(
          "time_ns",
          "stream",
          "op",
          "key",
          "offset",
          "length",
          "outcome",
          "file_id",
          "handle",
          "ttl_ns",
          "new_path",
          "attributes");

  private final Appendable out;
  private final Map<String, String> recordingNews = new TreeMap<>();
  private final Map<Integer, Map<String, String>> streamNews = new TreeMap<>();
  private final Map<Integer, Map<String, String>> fileNews = new TreeMap<>();
  private final Map<Integer, String> streamNames = new HashMap<>();
  private final Set<Integer> streamsWithRows = new HashSet<>();
  private final Set<Integer> filesWithRows = new HashSet<>();

  /** A reader must know of a thinned stretch before its events. */
  private boolean newsIsUrgent;

  /** The latest row waits, as it may be the last. */
  private final List<@Nullable Object> row = new ArrayList<>();

  private final Map<String, String> rowRecording = new TreeMap<>();
  private final Map<String, Map<String, String>> rowStreams = new LinkedHashMap<>();
  private final Map<Integer, Map<String, String>> rowFiles = new TreeMap<>();

  public EventCsv(Appendable out) throws IOException {
    this.out = out;
    Csv.writeRow(COLUMNS, out);
  }

  /** Whether this is a file that this class wrote. */
  public static boolean isExport(InputStream in) throws IOException {
    return Csv.header(in).equals(String.join(",", COLUMNS));
  }

  @Override
  void describe(Subject subject, int id, Map<String, String> attributes) {
    newsIsUrgent |= attributes.containsKey(Attributes.THINNED);
    switch (subject) {
      case RECORDING -> recordingNews.putAll(attributes);
      case STREAM -> add(streamNews, id, attributes);
      case FILE ->
          add(fileNews, id, Maps.filterKeys(attributes, name -> !Attributes.PATH.equals(name)));
    }
  }

  @Override
  void event(Event event) throws IOException {
    writeRow();
    boolean file = event.op.isFileOp();
    boolean renames = event.op == Op.RENAME;
    Collections.addAll(
        row,
        present(event.timeNanos),
        streamName(event.stream),
        event.op.label(),
        file ? descriptions.path(event.key) : Long.toUnsignedString(event.key),
        renames ? null : present(event.offset),
        present(event.length),
        event.outcome == Outcome.UNKNOWN ? null : event.outcome.name().toLowerCase(Locale.ROOT),
        file ? event.key : null,
        present(event.handle),
        present(event.ttlNanos),
        renames ? descriptions.path(event.offset) : null);
    if (streamsWithRows.add(event.stream) || newsIsUrgent) {
      takeNewsOfStreams();
    }
    if (file && filesWithRows.add((int) event.key)) {
      takeNewsOfFile((int) event.key);
    }
  }

  @Override
  void finish() throws IOException {
    takeNewsOfStreams();
    filesWithRows.forEach(this::takeNewsOfFile);
    writeRow();
  }

  private void writeRow() throws IOException {
    if (!row.isEmpty()) {
      row.add(AttributesCell.write(rowRecording, rowStreams, rowFiles));
      Csv.writeRow(row, out);
      row.clear();
      rowRecording.clear();
      rowStreams.clear();
      rowFiles.clear();
    }
  }

  private void takeNewsOfStreams() {
    rowRecording.putAll(recordingNews);
    recordingNews.clear();
    streamNews.forEach((id, news) -> add(rowStreams, streamName(id), news));
    streamNews.clear();
    newsIsUrgent = false;
  }

  private void takeNewsOfFile(int id) {
    add(rowFiles, id, Objects.requireNonNullElse(fileNews.remove(id), Map.of()));
  }

  /** The name as its field will read, which no other stream may share. */
  private String streamName(int id) {
    return streamNames.computeIfAbsent(
        id,
        unused -> {
          String name = Csv.text(descriptions.streamName(id).strip());
          return streamNames.containsValue(name) ? name + " (stream " + id + ")" : name;
        });
  }

  private static <K> void add(
      Map<K, Map<String, String>> all, K subject, Map<String, String> attributes) {
    if (!attributes.isEmpty()) {
      all.computeIfAbsent(subject, unused -> new TreeMap<>()).putAll(attributes);
    }
  }

  private static @Nullable Long present(long field) {
    return field == Event.NONE ? null : field;
  }
}
