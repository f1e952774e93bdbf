package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.EventBuffer;
import dev.hitcurve.agent.buffer.Header;
import dev.hitcurve.agent.options.Glob;
import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.support.Console;
import dev.hitcurve.agent.support.ThisProcess;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.SaltIds;
import dev.hitcurve.trace.Sampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What probes see of a recording: its options, streams and attributes, and the way to stop it. */
public final class Recording {
  private static final int MOST_WARNINGS = 100;
  private static final int HELPED_BATCHES = 16;

  final EventBuffer buffer;
  final SkippedCounts skipped = new SkippedCounts();
  final FileDescriptions files;
  volatile boolean rateChanged;
  private final Profiler profiler = new Profiler(this);
  private final Flushes flushes;
  private final @Nullable KnownFiles knownFiles;
  private final Options options;
  private final TraceOutput output;
  private final Salt salt;
  private final Description description = new Description();
  private final List<RecordedStream> streams = new ArrayList<>();
  private final List<Runnable> periodicTasks = new ArrayList<>();
  private final List<Runnable> firstTasks = new ArrayList<>();
  private final AtomicInteger warnings = new AtomicInteger();
  private volatile @Nullable Feed feed;
  private volatile boolean live;
  private volatile boolean stopped;
  private volatile boolean aboutToRoll;
  private volatile @Nullable String failure;

  public Recording(Options options, TraceOutput output, boolean attached) {
    this.options = options;
    this.output = output;
    salt = Salt.of(options.salt());
    Runtime jvm = Runtime.getRuntime();
    buffer = new EventBuffer(jvm.maxMemory(), jvm.availableProcessors(), options.blockOnOverflow());
    flushes = new Flushes(buffer);
    files = new FileDescriptions(buffer);
    knownFiles = options.rolls() ? new KnownFiles() : null;
    live = options.delayNanos() == 0;
    description.set(Attributes.PID, ThisProcess.pid());
    description.set(Attributes.JAVA_VERSION, System.getProperty("java.version"));
    description.set(Attributes.APPLICATION, ThisProcess.application());
    description.set(Attributes.HEAP_LIMIT_BYTES, jvm.maxMemory());
    if (options.salt() == null) {
      description.set(Attributes.SALT_ID, salt.id());
    }
    if (!options.caches().isEmpty()) {
      StringJoiner globs = new StringJoiner(",");
      for (Glob glob : options.caches()) {
        globs.add(glob.toString());
      }
      description.set(Attributes.SELECTED_CACHES, globs.toString());
    }
    if (attached) {
      description.set(Attributes.ATTACHED, "true");
    }
    if (options.sample() < 1) {
      description.set(Attributes.SAMPLE_RATE, Double.toString(options.sample()));
    }
  }

  public Options options() {
    return options;
  }

  public TraceOutput output() {
    return output;
  }

  /** Null unless the recording rolls. */
  public @Nullable KnownFiles knownFiles() {
    return knownFiles;
  }

  public Flushes flushes() {
    return flushes;
  }

  public EventBuffer buffer() {
    return buffer;
  }

  public Profiler profiler() {
    return profiler;
  }

  public void setFeed(Feed feed) {
    this.feed = feed;
  }

  public @Nullable Feed feed() {
    return feed;
  }

  /**
   * Before Java names a file, which native code may just have written: moves a few of the feed's
   * batches on, so that those events come first.
   */
  public void helpFeed() {
    Feed waiting = feed;
    for (int batch = 0; waiting != null && batch < HELPED_BATCHES && buffer.isCalm(); batch++) {
      if (!waiting.pump()) {
        return;
      }
    }
  }

  /** Lets the writer take in what the feed holds, which a stop would leave behind. */
  public void awaitFeed() {
    if (feed != null && !stopped) {
      flushes.await();
    }
  }

  public Salt salt() {
    return salt;
  }

  /** Slow on purpose for a phrase, so the writer's thread calls it, before the first event. */
  public void identifySalt() {
    if (options.salt() != null) {
      description.set(Attributes.SALT_ID, SaltIds.harden(salt.id()));
      // As after a change of rate, the attributes have to precede the next event.
      rateChanged = true;
    }
  }

  public Description description() {
    return description;
  }

  /** False during the delay, and after the end. */
  public boolean isLive() {
    return live;
  }

  /** Whether this flush may be a reader's last: at the end, or as a flight recording stops. */
  public boolean mayBeLastFlush() {
    return stopped || flushes().wanted() != 0;
  }

  /** A file's last figures are the next one's first, so they have to be fresh. */
  public void setAboutToRoll(boolean soon) {
    aboutToRoll = soon;
  }

  boolean isAboutToRoll() {
    return aboutToRoll;
  }

  public boolean isStopped() {
    return stopped;
  }

  /** Returns null when a trace can hold no more streams. One without events is not written. */
  public synchronized @Nullable RecordedStream newStream(String name, String kind) {
    if (streams.size() == Header.STREAM_LIMIT) {
      warn("streams", "Only the first " + streams.size() + " streams were recorded.");
      return null;
    }
    RecordedStream stream =
        new RecordedStream(this, streams.size(), Sampling.threshold(options.sample()));
    stream.description().set(Attributes.NAME, name);
    stream.description().set(Attributes.KIND, kind);
    stream.live = live;
    streams.add(stream);
    return stream;
  }

  /** Adds attributes to a file, whose path must be given before its first event. */
  public void describeFile(int id, Map<String, String> attributes) {
    if (!files.offer(id, attributes)) {
      fail("files were opened faster than the trace could be written");
    }
  }

  /** Runs a task on the writer's thread, once the hooks are in place and the delay is over. */
  public synchronized void atStart(Runnable task) {
    firstTasks.add(task);
  }

  public synchronized List<Runnable> firstTasks() {
    return new ArrayList<>(firstTasks);
  }

  /** Runs a task on the writer's thread before each flush, and before the end. */
  public synchronized void everySecond(Runnable task) {
    periodicTasks.add(task);
  }

  /** As {@link #everySecond} at first and at the end, but less and less often in between. */
  public void everMoreRarely(Runnable task, int longestSeconds) {
    everySecond(new Backoff(this, task, longestSeconds));
  }

  /** As {@link #everMoreRarely}, but on the profiling thread. */
  public void profileEverMoreRarely(Runnable task, int longestSeconds) {
    profiler.everyRound(new Backoff(this, task, longestSeconds));
  }

  /** Puts a sentence in the trace for every report to repeat. Returns whether it is new. */
  public boolean warn(String topic, String sentence) {
    String name = Attributes.WARNING_PREFIX + topic;
    return description.get(name) == null
        && warnings.incrementAndGet() <= MOST_WARNINGS
        && description.set(name, sentence);
  }

  /** Says, now and in the trace, that something goes unrecorded because a hook does not fit. */
  public void misfit(String topic, String sentence) {
    if (warn(topic, sentence)) {
      Console.say(sentence);
    }
  }

  public void countLostEvent() {
    buffer.countLost(1);
  }

  /** Adds an event of a cache that has no stream yet. It takes one of the {@link Kinds}. */
  public void addProvisional(Provisional cache, int kind, long keyHash, long detail, int marks) {
    long header = Header.strict(0, kind) | Header.PROVISIONAL;
    long wide = detail == Event.NONE && marks == 0 ? 0 : Header.WIDE;
    buffer.add(cache, header | wide, keyHash, detail, marks);
  }

  /** Stops the recording for a reason that the user did not ask for, which the writer prints. */
  public synchronized void fail(String reason) {
    if (!stopped) {
      failure = reason;
      stop(reason);
    }
  }

  /** The reason is null when the application ends. */
  public synchronized void stop(@Nullable String reason) {
    if (!stopped) {
      setLive(false);
      if (reason != null) {
        description.set(Attributes.STOP_REASON, reason);
      }
      stopped = true;
      buffer.close();
    }
  }

  public synchronized void endDelay() {
    description.set(Attributes.ATTACHED, "true");
    setLive(!stopped);
  }

  private void setLive(boolean now) {
    live = now;
    for (RecordedStream stream : streams) {
      stream.live = now;
    }
  }

  public @Nullable String failure() {
    return failure;
  }

  synchronized RecordedStream stream(int id) {
    return streams.get(id);
  }

  synchronized RecordedStream[] streams() {
    return streams.toArray(new RecordedStream[0]);
  }

  public synchronized List<Runnable> periodicTasks() {
    return new ArrayList<>(periodicTasks);
  }
}
