package dev.hitcurve.input.format.reader;

import dev.hitcurve.support.HeapAllowance;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Gives ids to the files of another tool's trace, and follows their names. */
public final class ImportedFiles {
  private static final int BYTES_PER_FILE = 128;
  private static final int UNDESCRIBED = -1;

  /** One file, which keeps its identity when it is renamed or deleted. */
  public static final class File {
    private String path;
    private int id = UNDESCRIBED;

    /** The size as far as the trace has shown it. */
    public long size;

    private File(String path) {
      this.path = path;
    }
  }

  private final TraceSink sink;
  private final NavigableMap<String, File> byPath = new TreeMap<>();
  private final Map<String, File> lastDeleted = new HashMap<>();
  private final HeapAllowance allowance = new HeapAllowance("the names of the files", 8);
  private int ids;

  public ImportedFiles(TraceSink sink) {
    this.sink = sink;
  }

  /** Describes stream 0 as file I/O, named after the trace. */
  public static void describeStream(Input input, TraceSink sink) throws IOException {
    sink.describe(
        Subject.STREAM,
        0,
        Map.of(Attributes.NAME, input.sample().fileName(), Attributes.KIND, Attributes.KIND_PAGES));
  }

  public File at(String path) {
    return byPath.computeIfAbsent(path, this::newFile);
  }

  /** The file that had this path until it was deleted. */
  public File deletedAt(String path) {
    return lastDeleted.computeIfAbsent(path, this::newFile);
  }

  /** A file is described when its id is first needed, so that idle ones stay out of reports. */
  public int id(File file) throws IOException {
    if (file.id == UNDESCRIBED) {
      file.id = describe(file.path);
    }
    return file.id;
  }

  public void delete(String path, int stream, long timeNanos) throws IOException {
    File file = byPath.remove(path);
    if (file != null) {
      lastDeleted.put(path, file);
      if (file.id != UNDESCRIBED) {
        sink.event(new Event().set(Op.DELETE, stream, timeNanos, file.id));
      }
    }
  }

  /** Renames a file, or a directory with the files in it. */
  public void rename(String from, String to, int stream, long timeNanos) throws IOException {
    if (from.equals(to)) {
      return;
    }
    delete(to, stream, timeNanos);
    Map<String, File> moved = new TreeMap<>(byPath.subMap(from + '/', from + (char) ('/' + 1)));
    if (byPath.containsKey(from)) {
      moved.put(from, byPath.get(from));
    }
    moved.keySet().forEach(byPath::remove);
    for (File file : moved.values()) {
      allowance.charge((long) to.length() - from.length());
      file.path = to + file.path.substring(from.length());
      byPath.put(file.path, file);
      if (file.id != UNDESCRIBED) {
        sink.event(
            new Event()
                .set(Op.RENAME, stream, timeNanos, file.id)
                .range(describe(file.path), Event.NONE));
      }
    }
  }

  private File newFile(String path) {
    allowance.charge(BYTES_PER_FILE + 2L * path.length());
    return new File(path);
  }

  private int describe(String path) throws IOException {
    sink.describe(Subject.FILE, ids, Map.of(Attributes.PATH, path));
    return ids++;
  }
}
