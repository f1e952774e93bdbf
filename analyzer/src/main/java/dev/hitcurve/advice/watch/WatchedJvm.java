package dev.hitcurve.advice.watch;

import com.google.common.collect.Maps;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.follow.FollowedSink;
import dev.hitcurve.input.follow.RecentWindow;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.RecordingWarnings;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** One recording, from its first file to its last. */
final class WatchedJvm implements FollowedSink {
  /** The agent writes each second, so a longer silence means that nothing has happened. */
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(2000);

  private static final int EVENTS_BETWEEN_CHECKS = 1 << 12;

  private final Watch watch;
  private final String name;
  private final Int2ObjectMap<WatchedStream> streams = new Int2ObjectLinkedOpenHashMap<>();
  private Descriptions known = new Descriptions();
  private RecentWindow window = new RecentWindow();
  private long origin = Event.NONE;
  private long firstNanos;
  private long nanos;
  private long events;
  private long eventsInWindow;
  private long heardAt = System.nanoTime();
  private long heardNanos;
  private long writtenMillis;
  private boolean continued;
  private boolean finished;
  private boolean retired;
  private boolean gone;
  private boolean forgotten;

  WatchedJvm(Watch watch, String name) {
    this.watch = watch;
    this.name = name;
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> attributes) {
    // Only a new file says again what has been forgotten.
    if (forgotten && !attributes.containsKey(Attributes.PART)) {
      return;
    } else if (forgotten) {
      forgotten = false;
      watch.add(this);
    }
    if (subject == Subject.FILE) {
      window.describeFile(id, attributes);
      return;
    }
    WatchedStream stream = subject == Subject.STREAM ? streams.get(id) : null;
    if (stream != null
        && stream.real.isDue()
        && attributes.containsKey(Attributes.TOTAL_REFERENCES)) {
      stream.close(nanos); // No events came with the totals before these.
    }
    known.describe(subject, id, attributes);
    if (subject == Subject.STREAM) {
      describeStream(id, attributes);
      return;
    }
    if (attributes.containsKey(Attributes.PART)) {
      continued = false;
      nanos = Math.max(nanos, recording().number(Attributes.PART_START_NANOS, 0));
      firstNanos = streams.isEmpty() ? nanos : firstNanos;
    }
    continued |=
        !attributes.containsKey(Attributes.CARRIED) && attributes.containsKey(Attributes.CONTINUED);
    if (attributes.containsKey(Attributes.SAMPLE_RATE)) {
      streams.values().forEach(each -> each.describe(each.description(), recording()));
    }
  }

  private void describeStream(int id, Map<String, String> attributes) {
    boolean isNew = !streams.containsKey(id);
    WatchedStream stream = streams.computeIfAbsent(id, unused -> new WatchedStream(this, nanos));
    stream.describe(known.stream(id), recording());
    if (isNew && attributes.containsKey(Attributes.CARRIED)) {
      stream.real.take(); // It was counted before the first file that is left.
    }
    if (isNew
        || attributes.containsKey(Attributes.NAME)
        || attributes.containsKey(Attributes.REPLACES)
        || stream.account() == null) {
      watch.accounts.enter(stream, known, id);
    }
  }

  @Override
  public void event(Event event) {
    if (origin == Event.NONE) {
      origin = known.isRecorded() ? 0 : Math.max(0, event.timeNanos);
    }
    nanos = Math.max(nanos, event.timeNanos - origin);
    WatchedStream stream = streams.get(event.stream);
    // A damaged chunk may have held its description.
    if (stream != null) {
      stream.add(event, nanos);
    }
    if (++events % EVENTS_BETWEEN_CHECKS == 0) {
      watch.keepWithinMemory(this);
    }
  }

  /** Totals come just before the last chunk of the events that they count. */
  @Override
  public void endOfEvents() {
    for (WatchedStream stream : streams.values()) {
      if (stream.real.isDue()) {
        stream.close(nanos);
      }
    }
  }

  @Override
  public void gap() {
    for (WatchedStream stream : streams.values()) {
      stream.close(nanos);
      stream.missEvents();
    }
  }

  @Override
  public void delivered(byte[] chunks, boolean atEnd, boolean marked, long written) {
    finished = marked && !continued;
    writtenMillis = written;
    gone = false;
    // A thin sample may have no event to tell the time by.
    long silence = System.nanoTime() - heardAt;
    nanos =
        events == eventsInWindow && atEnd && !finished
            ? Math.max(nanos, heardNanos + silence - QUIET_NANOS / 8)
            : nanos;
    heardAt += silence;
    heardNanos = nanos;
    for (WatchedStream stream : streams.values()) {
      if (finished
          || (stream.real.hasTotals()
              ? atEnd && stream.real.isDue()
              : !stream.awaitsTotals(nanos))) {
        stream.close(nanos);
      }
    }
    retired &= forgotten || events == eventsInWindow;
    if (retired) {
      window.clear(checkpoint());
    } else {
      window.add(chunks, events - eventsInWindow, nanos, this::checkpoint, watch.bytesForWindow());
    }
    eventsInWindow = events;
    watch.retireThoseReplacedBy(this);
  }

  @Override
  public void gone() {
    gone = true;
  }

  /** Gives back its memory. One that was only idle begins its replays anew. */
  void retire() {
    retired = true;
    streams.values().forEach(WatchedStream::release);
    window.clear(checkpoint());
  }

  /** Gives back what it takes to go on counting, too. */
  void forget() {
    forgotten = true;
    streams.values().forEach(watch.accounts::leave);
    streams.clear();
    known = new Descriptions();
    window = new RecentWindow();
  }

  /** Whether the other one is the same application, started again. */
  boolean isReplacedBy(WatchedJvm other) {
    long started = other.recording().number(Attributes.START_EPOCH_MILLIS, Long.MAX_VALUE);
    return Objects.equals(
            recording().text(Attributes.APPLICATION),
            other.recording().text(Attributes.APPLICATION))
        && other.events > 0
        && (finished || started >= writtenMillis);
  }

  /** On the recording's clock. */
  long now() {
    return nanos + Math.max(0, System.nanoTime() - heardAt - QUIET_NANOS);
  }

  long nanosWatched() {
    return nanos - firstNanos;
  }

  long writtenMillis() {
    return writtenMillis;
  }

  boolean isFinished() {
    return finished;
  }

  boolean isRetired() {
    return retired;
  }

  boolean isGone() {
    return gone;
  }

  Collection<WatchedStream> streams() {
    return streams.values();
  }

  Description recording() {
    return known.recording();
  }

  List<String> warnings() {
    return RecordingWarnings.of(known);
  }

  boolean hasHashedKeys() {
    return known.isRecorded();
  }

  TraceSource window() {
    return window.source(name, finished);
  }

  void note(String message) {
    watch.note(message);
  }

  private RecentWindow.Checkpoint checkpoint() {
    return new RecentWindow.Checkpoint(
        nanos, continued, recording(), Maps.toMap(known.streamIds(), known::stream));
  }
}
