package dev.hitcurve.model;

import dev.hitcurve.support.HeapAllowance;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects what a trace says about itself, its streams and its files while it is read. */
public final class Descriptions {
  static final int MAX_STREAMS = 10_000;
  private static final int MAX_ATTRIBUTES = 1000;

  /** What a map entry with its objects takes, beside the text. */
  private static final int ENTRY_BYTES = 150;

  private static final Description EMPTY = new Description(Map.of());

  private final HeapAllowance allowance =
      new HeapAllowance("the trace's descriptions of files and streams", 4);
  private Description recording = EMPTY;
  private boolean chosen;
  private final Map<Integer, Description> streams = new TreeMap<>();
  private final Map<Integer, Description> files = new HashMap<>();
  private final Map<Integer, String> renamed = new HashMap<>();

  public void describe(Subject subject, int id, Map<String, String> attributes) {
    switch (subject) {
      case RECORDING -> recording = merged(recording, attributes);
      case STREAM -> streams.put(id, merged(streams.get(id), attributes));
      case FILE -> files.put(id, merged(files.get(id), attributes));
    }
    if (streams.size() > MAX_STREAMS) {
      throw new InputException("the trace has more than " + MAX_STREAMS + " streams");
    }
  }

  private Description merged(@Nullable Description before, Map<String, String> attributes) {
    Description old = before == null ? EMPTY : before;
    long bytes = before == null ? ENTRY_BYTES : 0;
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      String replaced = old.text(attribute.getKey());
      bytes +=
          attribute.getValue().length()
              + (replaced == null ? ENTRY_BYTES + attribute.getKey().length() : -replaced.length());
    }
    allowance.charge(bytes);
    Description merged = attributes.isEmpty() ? old : old.with(attributes);
    if (merged.attributes().size() > MAX_ATTRIBUTES) {
      throw new InputException(
          "a description passes the limit of " + MAX_ATTRIBUTES + " attributes");
    }
    return merged;
  }

  /** Follows a {@link Op#RENAME}. */
  public void rename(Event event) {
    allowance.charge(renamed.put((int) event.key, path(event.offset)) == null ? ENTRY_BYTES : 0);
  }

  public Description recording() {
    return recording;
  }

  public Set<Integer> streamIds() {
    return Collections.unmodifiableSet(streams.keySet());
  }

  public Description stream(int id) {
    Description stream = streams.get(id);
    if (stream == null) {
      throw new InputException("an event names stream " + id + ", which the trace never describes");
    }
    return stream;
  }

  public String streamName(int id) {
    return Objects.requireNonNullElse(stream(id).text(Attributes.NAME), "stream-" + id);
  }

  /** Whether a user who gives these names means the stream. No names mean all streams. */
  public boolean isAmong(int id, List<String> names) {
    return names.isEmpty() || !Collections.disjoint(names, stream(id).names(streamName(id)));
  }

  /** Today's name of the stream that has or had this one. */
  public String currentName(String name) {
    return streams.keySet().stream()
        .filter(id -> isAmong(id, List.of(name)))
        .map(this::streamName)
        .min(Comparator.comparing(each -> !each.equals(name)))
        .orElse(name);
  }

  /** Fails if the user named a stream that the trace lacks. */
  public void requireStreams(String trace, List<String> names) {
    List<String> known = streams.keySet().stream().map(this::streamName).toList();
    for (String name : names) {
      if (streams.keySet().stream().noneMatch(id -> isAmong(id, List.of(name)))) {
        throw new UsageException(
            trace + " has no stream named '" + name + "'; it has: " + String.join(", ", known));
      }
    }
  }

  /** Notes that only the streams that the user named are loaded. */
  public void choose() {
    chosen = true;
  }

  /** Whether the user named the streams, to the agent or to the analyzer. */
  public boolean areChosen() {
    return chosen || recording.text(Attributes.SELECTED_CACHES) != null;
  }

  public Set<Integer> fileIds() {
    return Collections.unmodifiableSet(files.keySet());
  }

  public Description file(int id) {
    return files.getOrDefault(id, EMPTY);
  }

  /** The file's path after the renames so far. */
  public String path(long fileId) {
    String path = renamed.get((int) fileId);
    if (path == null) {
      path = file((int) fileId).text(Attributes.PATH);
    }
    return path == null ? "file-" + fileId : path;
  }

  /** The paths of files whose mapped reads the agent could not see. */
  public List<String> mappedUnseen() {
    return files.keySet().stream()
        .filter(id -> file(id).flag(Attributes.MAPPED_UNSEEN))
        .map(this::path)
        .distinct()
        .sorted()
        .toList();
  }

  /** The lowest fraction of a stream's keys that the recording ever kept. */
  public double sampleRate(int streamId) {
    return Math.min(recording.sampleRate(), stream(streamId).sampleRate());
  }

  /** Whether the agent made this trace, so that keys are salted hashes and time starts at 0. */
  public boolean isRecorded() {
    return recording.text(Attributes.SALT_ID) != null;
  }

  /** Where files are missing between those that were joined. */
  public Stretches gaps() {
    return Stretches.parse(Objects.toString(recording.text(Attributes.GAPS), ""));
  }

  /** Whether the agent recorded a process from its launch until it exited of its own accord. */
  public boolean isWholeRun() {
    return isRecorded()
        && !recording.flag(Attributes.ATTACHED)
        && !recording.flag(Attributes.SIGNALLED)
        && !recording.flag(Attributes.CONTINUED)
        && gaps().isEmpty()
        && recording.text(Attributes.STOP_REASON) == null
        && streams.values().stream().noneMatch(stream -> stream.flag(Attributes.WARM));
  }
}
