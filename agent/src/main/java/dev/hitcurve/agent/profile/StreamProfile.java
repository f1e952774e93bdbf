package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.profile.heap.Census;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks a sample of one stream's events, and hands it to the profiling thread. */
public final class StreamProfile {
  /** Each report takes room in the trace. */
  private static final int REPORT_SECONDS = 600;

  private final Profiler profiler;
  private final Thinning stacks = new Thinning(48, 1 << 18);
  private final Thinning timings = new Thinning(256, 1 << 7);
  private final Thinning entries = new Thinning(8, 1 << 20);
  private @Nullable OpenMisses misses;

  /** Null while the stream is not known, and for good if the cache is not recorded. */
  private volatile @Nullable Findings findings;

  /**
   * For a cache whose stream is not known yet. It has to be by the time that a sample is taken up.
   */
  public StreamProfile(Profiler profiler) {
    this.profiler = profiler;
  }

  /** The last parameter is as for {@link Profiles#siteOf}. */
  public static StreamProfile start(
      Recording recording, RecordedStream stream, String... internalClasses) {
    StreamProfile profile = new StreamProfile(recording.profiler());
    profile.reportTo(recording, stream, internalClasses, 0);
    return profile;
  }

  /** The overhead is the heap that the cache itself spends on an entry. */
  public void reportTo(
      Recording recording, RecordedStream stream, String[] internalClasses, int entryOverhead) {
    Findings own = new Findings(stream.description(), internalClasses, entryOverhead);
    recording.everMoreRarely(own, REPORT_SECONDS);
    findings = own;
  }

  /** Has the cache's real contents counted and measured. Call it after {@link #reportTo}. */
  public void follow(Census census) {
    Objects.requireNonNull(findings).follow(census);
  }

  public void referenced() {
    if (stacks.picks()) {
      sampleStack();
    }
  }

  /** Two readings of the clock cost more than recording a miss does, so only some are timed. */
  public void missBegan(long keyHash) {
    OpenMisses open = misses;
    if (timings.picks()) {
      if (open == null) {
        open = new OpenMisses();
        misses = open;
      }
      open.begin(keyHash);
    } else if (open != null) {
      open.cancel(keyHash);
    }
  }

  /** The key has its value, from a loader or else from a put. */
  public void missEnded(long keyHash, boolean loaded) {
    OpenMisses open = misses;
    long nanos = open == null ? OpenMisses.UNTIMED : open.end(keyHash, loaded);
    if (nanos != OpenMisses.UNTIMED) {
      readTook(nanos);
    }
  }

  /** Whether to time the read or call that is about to begin, and pass it to {@link #readTook}. */
  public boolean picksRead() {
    return timings.picks();
  }

  public void readTook(long nanos) {
    // Without its first few, a cache that is used only while the JVM starts would have no cost.
    if (!(timings.isYoung() ? profiler.isSwamped() : profiler.isBusy())) {
      profiler.later(new Cost(nanos, timings.take()));
    }
  }

  public void stored(long keyHash, @Nullable Object key, Object value) {
    if (entries.picks() && !profiler.isBusy()) {
      entries.take();
      profiler.soon(new Entry(keyHash, key, value));
    }
  }

  /** A throwable is the quickest hold on a stack, and one that needs no class to be loaded. */
  private void sampleStack() {
    try {
      if (!profiler.isBusy()) {
        profiler.later(new Stack(new Throwable(), stacks.take()));
      }
    } catch (StackOverflowError e) {
      // The event itself is in the trace.
    }
  }

  private abstract class Sample extends Profiler.Task {
    Sample(int weight) {
      super(weight);
    }

    @Override
    protected final void run() {
      Findings target = findings;
      Profiles profiles = Profiles.SLOT.get();
      if (target != null && profiles != null) {
        addTo(target, profiles);
      }
    }

    abstract void addTo(Findings target, Profiles profiles);
  }

  private final class Cost extends Sample {
    private final long nanos;
    private final int count;

    Cost(long nanos, int count) {
      super(1);
      this.nanos = nanos;
      this.count = count;
    }

    @Override
    void addTo(Findings target, Profiles profiles) {
      target.addCost(nanos, count);
    }
  }

  private final class Stack extends Sample {
    private final Throwable stack;
    private final int references;

    Stack(Throwable stack, int references) {
      super(STACK);
      this.stack = stack;
      this.references = references;
    }

    @Override
    void addTo(Findings target, Profiles profiles) {
      target.addStack(profiles, stack, references);
    }
  }

  /** It keeps nothing alive: an entry that is gone by its turn is not measured. */
  private final class Entry extends Sample {
    private final long keyHash;
    private final WeakReference<Object> key;
    private final WeakReference<Object> value;

    Entry(long keyHash, @Nullable Object key, Object value) {
      super(STACK);
      this.keyHash = keyHash;
      this.key = new WeakReference<>(key);
      this.value = new WeakReference<>(value);
    }

    @Override
    void addTo(Findings target, Profiles profiles) {
      target.addEntry(profiles, keyHash, key.get(), value.get());
    }
  }
}
