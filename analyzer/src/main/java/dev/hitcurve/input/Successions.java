package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A trace in which caches that have replaced each other are one, which is cleared at each change.
 * The agent knows only afterwards who replaced whom, so this needs the descriptions of a first
 * reading.
 */
final class Successions implements TraceSource {
  private final TraceSource source;
  private final Descriptions known;

  /** For each stream of a succession all its streams, the first one first. */
  private final Int2ObjectMap<List<Integer>> lines = new Int2ObjectOpenHashMap<>();

  Successions(TraceSource source, Descriptions known) {
    this.source = source;
    this.known = known;
    Map<String, Integer> earlier = new HashMap<>();
    for (int id : known.streamIds()) {
      Integer replaced = earlier.get(known.stream(id).text(Attributes.REPLACES));
      if (replaced != null && isWhole(replaced) && isWhole(id)) {
        List<Integer> line = lines.getOrDefault((int) replaced, new ArrayList<>(List.of(replaced)));
        line.add(id);
        line.forEach(member -> lines.put((int) member, line));
      }
      earlier.put(known.streamName(id), id);
    }
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public Reading read(TraceSink sink) {
    return source.read(new Joining(sink));
  }

  /** Streams that were thinned at different times are no one sample. */
  private boolean isWhole(int id) {
    return known.stream(id).text(Attributes.THINNED) == null;
  }

  /** What was measured comes from the busiest, and what it began and ended with from the ends. */
  private Map<String, String> joined(List<Integer> line) {
    List<Description> members = line.stream().map(known::stream).toList();
    Map<String, String> all = new HashMap<>();
    members.stream()
        .sorted(Comparator.comparingLong(each -> each.number(Attributes.TOTAL_REFERENCES, 0)))
        .forEach(each -> all.putAll(each.attributes()));
    for (String name :
        List.of(
            Attributes.NAME,
            Attributes.REPLACES,
            Attributes.WARM,
            Attributes.FIRST_ENTRIES,
            Attributes.FIRST_WEIGHT)) {
      all.compute(name, (unused, value) -> members.get(0).text(name));
    }
    for (String name : List.of(Attributes.ENTRIES, Attributes.WEIGHT)) {
      all.compute(name, (unused, value) -> members.get(members.size() - 1).text(name));
    }
    for (String name : List.of(Attributes.TOTAL_REFERENCES, Attributes.TOTAL_HITS)) {
      long total = members.stream().mapToLong(each -> each.number(name, 0)).sum();
      all.computeIfPresent(name, (unused, value) -> Long.toString(total));
    }
    Set<String> names = new LinkedHashSet<>();
    line.forEach(id -> names.addAll(known.stream(id).names(known.streamName(id))));
    all.put(Attributes.OTHER_NAMES, String.join("\n", names));
    return all;
  }

  private final class Joining implements TraceSink {
    private final TraceSink sink;

    /** By the first stream of a succession, the one that is in service. */
    private final Map<Integer, Integer> serving = new HashMap<>();

    Joining(TraceSink sink) {
      this.sink = sink;
    }

    @Override
    public void describe(Subject subject, int id, Map<String, String> attributes)
        throws IOException {
      List<Integer> line = subject == Subject.STREAM ? lines.get(id) : null;
      if (line == null) {
        sink.describe(subject, id, attributes);
      } else if (serving.putIfAbsent(line.get(0), line.get(0)) == null) {
        sink.describe(subject, line.get(0), joined(line));
      }
    }

    @Override
    public void event(Event event) throws IOException {
      List<Integer> line = lines.get(event.stream);
      if (line == null) {
        sink.event(event);
        return;
      }
      int own = event.stream;
      int first = line.get(0);
      int latest = serving.getOrDefault(first, first);
      if (own > latest) {
        serving.put(first, own);
        sink.event(new Event().set(Op.CLEAR, first, event.timeNanos, 0));
      }
      // To empty the old cache takes nothing from the new one.
      if (own >= latest || (event.op != Op.CLEAR && event.op != Op.REMOVE)) {
        event.stream = first;
        sink.event(event);
        event.stream = own;
      }
    }
  }
}
