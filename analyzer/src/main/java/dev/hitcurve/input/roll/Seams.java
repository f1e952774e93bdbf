package dev.hitcurve.input.roll;

import com.google.common.collect.DiscreteDomain;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Makes one ordinary trace of a recording's files, which it takes in their order. The first need
 * not be the recording's first: the clock and the counts start with it, and its caches are warm.
 */
public final class Seams implements TraceSink {
  /** These are about one file, and would be wrong for the whole or for a copy. */
  private static final Set<String> OF_A_FILE =
      Set.of(
          Attributes.PART,
          Attributes.PART_START_NANOS,
          Attributes.PART_END_NANOS,
          Attributes.CONTINUED,
          Attributes.CARRIED,
          Attributes.FILE_NAME,
          Attributes.NAME_PATTERN,
          Attributes.LOCKED);

  private static final Set<String> OF_THE_START =
      Set.of(Attributes.FIRST_ENTRIES, Attributes.FIRST_WEIGHT, Attributes.REPLACES);

  private static final long MILLISECOND = 1_000_000;

  private final TraceSink sink;
  private final Totals recording = new Totals();
  private final Map<Integer, Totals> streams = new HashMap<>();
  private final RangeSet<Integer> files = TreeRangeSet.create();
  private final Gaps gaps = new Gaps();
  private long firstPart;
  private long part;
  private long origin;

  /** How far the files so far reach, on the recording's own clock. */
  private long reached;

  private boolean continued;
  private boolean resuming;

  public Seams(TraceSink sink) {
    this.sink = sink;
  }

  /** A time of the recording's own clock, on that of the joined trace. */
  public long sinceStart(long nanos) {
    return Math.max(0, nanos - origin);
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> given) throws IOException {
    boolean opens = subject == Subject.RECORDING && given.containsKey(Attributes.PART);
    if (opens) {
      open(new Description(given));
    }
    if (subject == Subject.RECORDING && given.containsKey(Attributes.CONTINUED)) {
      continued = true;
      reached = Math.max(reached, new Description(given).number(Attributes.PART_END_NANOS, 0));
    }
    boolean carried = given.containsKey(Attributes.CARRIED);
    if (subject == Subject.FILE) {
      describeFile(id, given, carried);
    } else if (part == 0) {
      sink.describe(subject, id, withoutOwn(given));
    } else if (!carried || resuming) {
      sink.describe(subject, id, restated(subject, id, withoutOwn(given), carried));
    }
  }

  @Override
  public void event(Event event) throws IOException {
    long time = event.timeNanos;
    reached = Math.max(reached, time);
    event.timeNanos = origin == 0 ? time : sinceStart(time);
    sink.event(event);
    event.timeNanos = time;
  }

  /** Tells, after the last file, whether the recording went on beyond it. */
  public void finish() throws IOException {
    if (continued) {
      sink.describe(Subject.RECORDING, 0, Map.of(Attributes.CONTINUED, "true"));
    }
  }

  private void open(Description opening) throws IOException {
    long number = Math.max(1, opening.number(Attributes.PART, 1));
    long start = opening.number(Attributes.PART_START_NANOS, 0);
    resuming = number != part + 1 || (part > 0 ? !continued : start > 0);
    Map<String, String> news = new HashMap<>();
    if (part == 0) {
      firstPart = number;
      origin = start - start % MILLISECOND;
    } else if (resuming) {
      gaps.add(number - part - 1, sinceStart(reached), sinceStart(start));
      streams.values().forEach(stream -> stream.endStretchAt(sinceStart(reached)));
      news.putAll(gaps.attributes());
    }
    news.put(Attributes.PARTS, firstPart + (number == firstPart ? "" : "-" + number));
    if (firstPart > 1 || origin > 0) {
      news.put(Attributes.ATTACHED, "true");
    }
    sink.describe(Subject.RECORDING, 0, news);
    part = number;
    reached = Math.max(reached, start);
    continued = false;
  }

  private Map<String, String> restated(
      Subject subject, int id, Map<String, String> attributes, boolean carried) {
    if (subject == Subject.STREAM && carried && !streams.containsKey(id)) {
      beginWarm(attributes);
    } else if (subject == Subject.STREAM && carried) {
      attributes.keySet().removeAll(OF_THE_START);
    }
    Long started = new Description(attributes).number(Attributes.START_EPOCH_MILLIS);
    if (started != null) {
      attributes.put(Attributes.START_EPOCH_MILLIS, Long.toString(started + origin / MILLISECOND));
    }
    Totals totals =
        subject == Subject.STREAM ? streams.computeIfAbsent(id, unused -> new Totals()) : recording;
    totals.restate(attributes, carried, origin);
    return attributes;
  }

  /** The cache begins with what it held when the file did, and whatever it replaced is history. */
  private static void beginWarm(Map<String, String> stream) {
    stream.keySet().removeAll(OF_THE_START);
    if (!Attributes.KIND_PAGES.equals(stream.get(Attributes.KIND))) {
      stream.put(Attributes.WARM, "true");
      stream.compute(Attributes.FIRST_ENTRIES, (name, none) -> stream.get(Attributes.ENTRIES));
      stream.compute(Attributes.FIRST_WEIGHT, (name, none) -> stream.get(Attributes.WEIGHT));
    }
  }

  /** A file keeps the size that it had when it was first seen. */
  private void describeFile(int id, Map<String, String> given, boolean carried) throws IOException {
    if (!carried) {
      sink.describe(Subject.FILE, id, given);
    } else if (!files.contains(id)) {
      sink.describe(Subject.FILE, id, withoutOwn(given));
    } else if (given.containsKey(Attributes.MAPPED_UNSEEN)) {
      sink.describe(Subject.FILE, id, Map.of(Attributes.MAPPED_UNSEEN, "true"));
    }
    if (part > 0) {
      files.add(Range.singleton(id).canonical(DiscreteDomain.integers()));
    }
  }

  private static Map<String, String> withoutOwn(Map<String, String> attributes) {
    Map<String, String> rest = new LinkedHashMap<>(attributes);
    rest.keySet().removeAll(OF_A_FILE);
    return rest;
  }
}
