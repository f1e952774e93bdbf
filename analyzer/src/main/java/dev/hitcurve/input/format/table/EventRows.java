package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.column.TextKeys;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads back what {@code convert --to csv} wrote. The columns after the first seven may be gone.
 */
final class EventRows {
  private static final Map<String, Op> OPS =
      Stream.of(Op.values()).collect(Collectors.toUnmodifiableMap(Op::label, op -> op));

  private final InputTable table;
  private final Input input;
  private final TraceSink sink;
  private final Columns columns;
  private final Map<String, Integer> streams = new HashMap<>();
  private final Set<Integer> streamsWithEvents = new HashSet<>();
  private final Set<Integer> describedFiles = new HashSet<>();
  private final TextKeys keys = TextKeys.forThisHeap();
  private final ImportedFiles filesByPath;
  private final Event event = new Event();
  private final NumberColumn time;
  private final NumberColumn offset;
  private final NumberColumn length;
  private final NumberColumn fileId;
  private final NumberColumn handle;
  private final NumberColumn ttl;
  private final int stream;
  private final int op;
  private final int key;
  private final int outcome;
  private final int newPath;
  private final int attributes;
  private final boolean hasFileIds;
  private final boolean timed;

  /** A new path needs an id, and these stay clear of the files' own. */
  private int nextPathId = Integer.MAX_VALUE;

  EventRows(InputTable table, Input input, TraceSink sink) {
    this.table = table;
    this.input = input;
    this.sink = sink;
    columns = new Columns(table, TableOptions.DETECTED);
    filesByPath = new ImportedFiles(sink);
    time = counts("time_ns");
    offset = counts("offset");
    length = counts("length");
    fileId = counts("file_id");
    handle = counts("handle");
    ttl = counts("ttl_ns");
    stream = columns.named("stream");
    op = columns.named("op");
    key = columns.named("key");
    outcome = columns.named("outcome");
    newPath = columns.named("newpath");
    attributes = columns.named("attributes");
    hasFileIds = columns.named("fileid") != Columns.ABSENT;
    timed = !table.firstValues(columns.named("timens")).isEmpty();
  }

  static boolean isExport(InputTable table) {
    return table.names().stream()
        .map(ColumnRole::plain)
        .toList()
        .containsAll(List.of("timens", "stream", "op", "key"));
  }

  void read() throws IOException {
    if (input.options().readAs() != null) {
      throw new UsageException(
          "--read-as does not apply to Hitcurve's own CSV, unless --key-column is given too");
    }
    input.explain("events as Hitcurve exports them");
    int offsets = columns.named("offset");
    Expansion expansion = Expansion.ofPages(sink);
    expansion.rehearse(
        table,
        input,
        row -> row.isEmpty(offsets) ? 0 : expansion.pagesIn(length.countIfPresent(row)));
    table.readRows(input, this::readRow);
    keys.reportDoubts(input);
  }

  private void readRow(Cells row) throws IOException {
    table.requireWidth(row);
    Op operation = OPS.get(row.text(op).toLowerCase(Locale.ROOT));
    if (operation == null) {
      throw new BadRecordException(
          "the operation " + BadRecordException.quote(row.text(op)) + " is unknown");
    }
    boolean ranged = operation == Op.READ || operation == Op.WRITE || operation == Op.MAPPED_READ;
    event
        .set(operation, 0, timed ? time.count(row) : time.countIfPresent(row), 0)
        .outcome(outcomeOf(row.text(outcome)));
    event.offset =
        ranged || operation == Op.TRUNCATE ? offset.count(row) : offset.countIfPresent(row);
    event.length = ranged ? length.count(row) : length.countIfPresent(row);
    event.handle = handle.countIfPresent(row);
    event.ttlNanos = ttl.countIfPresent(row);
    if (row.isEmpty(key)) {
      throw new BadRecordException("the key is missing");
    }
    if (!row.isEmpty(attributes)) {
      AttributesCell.read(row.text(attributes), this::streamId, sink);
    }
    event.stream = streamId(row.text(stream));
    if (streamsWithEvents.add(event.stream)) {
      sink.describe(
          Subject.STREAM,
          event.stream,
          Map.of(
              Attributes.KIND,
              operation.isFileOp() ? Attributes.KIND_PAGES : Attributes.KIND_CACHE));
    }
    if (!operation.isFileOp()) {
      event.key = keys.keyOf(row, key);
      sink.event(event);
    } else if (hasFileIds) {
      readFileWithId(row);
    } else {
      readFileByPath(row);
    }
  }

  private void readFileWithId(Cells row) throws IOException {
    event.key = fileId.count(row);
    if (event.key > Integer.MAX_VALUE) {
      throw new BadRecordException("the file_id " + event.key + " is too large");
    }
    if (describedFiles.add((int) event.key)) {
      sink.describe(Subject.FILE, (int) event.key, Map.of(Attributes.PATH, row.text(key)));
    }
    if (event.op == Op.RENAME) {
      event.offset = nextPathId;
      sink.describe(
          Subject.FILE,
          nextPathId--,
          Map.of(Attributes.PATH, row.text(row.isEmpty(newPath) ? key : newPath)));
    }
    sink.event(event);
  }

  private void readFileByPath(Cells row) throws IOException {
    String path = row.text(key);
    if (event.op == Op.DELETE) {
      filesByPath.delete(path, event.stream, event.timeNanos);
    } else if (event.op != Op.RENAME) {
      event.key = filesByPath.id(filesByPath.at(path));
      sink.event(event);
    } else if (row.isEmpty(newPath)) {
      throw new BadRecordException("a rename needs the column new_path or file_id");
    } else {
      filesByPath.rename(path, row.text(newPath), event.stream, event.timeNanos);
    }
  }

  private int streamId(String name) throws IOException {
    Integer id = streams.get(name);
    if (id == null) {
      id = streams.size();
      streams.put(name, id);
      sink.describe(Subject.STREAM, id, Map.of(Attributes.NAME, name));
    }
    return id;
  }

  private NumberColumn counts(String name) {
    return NumberColumn.ofCounts(name, table, columns.named(ColumnRole.plain(name)), input);
  }

  private static Outcome outcomeOf(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "" -> Outcome.UNKNOWN;
      case "hit" -> Outcome.HIT;
      case "miss" -> Outcome.MISS;
      default ->
          throw new BadRecordException(
              "the outcome " + BadRecordException.quote(text) + " is neither hit nor miss");
    };
  }
}
