package dev.hitcurve.agent.profile.heap;

import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Attributes;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows what one cache holds, on the profiling thread: it counts often, and has a {@link Survey}
 * made when the contents have changed. Once the cache is closed or gone, its last figures stand.
 */
public final class Census implements Runnable {
  private static final int LONGEST_GAP_SECONDS = 10;
  private static final long SURVEY_GAP_NANOS = 120_000_000_000L;
  private static final int GROWTH = 4;

  /** Too few to survey, unless the cache stays that small. */
  private static final int FEW_ENTRIES = 64;

  /** The sample of stores thins so that this many mean four times the stores so far. */
  private static final int MANY_STORES = 16;

  private final Recording recording;
  private final Description stream;
  private final Allowance allowance;
  private final Supplier<@Nullable Contents> cache;
  private final boolean weighted;
  private boolean firstWanted;
  private boolean queued;

  /** Whether the last two counts agree. */
  private boolean full;

  private long entries;
  private int stores;
  private long surveyedEntries;
  private long surveyedWork;
  private long surveyedAt = System.nanoTime();
  private volatile @Nullable EntrySize size;

  /** The supplier must not keep the cache alive. A warm cache may have had entries all along. */
  public Census(
      Recording recording,
      Description stream,
      Allowance allowance,
      Supplier<@Nullable Contents> cache,
      boolean weighted,
      boolean warm) {
    this.recording = recording;
    this.stream = stream;
    this.allowance = allowance;
    this.cache = cache;
    this.weighted = weighted;
    firstWanted = warm;
  }

  public void start() {
    boolean cold = !firstWanted && (recording.isLive() || recording.isStopped());
    // By now it has the first entries that the trace shows.
    if (count() != null && cold) {
      stream.set(Attributes.FIRST_ENTRIES, 0);
      if (weighted) {
        stream.set(Attributes.FIRST_WEIGHT, 0);
      }
    }
    recording.profileEverMoreRarely(this, LONGEST_GAP_SECONDS);
  }

  /** Null before the first survey. */
  public @Nullable EntrySize size() {
    return size;
  }

  /** A store was sampled. A cache may fill and be dropped between two rounds. */
  public void stored() {
    stores++;
    count();
    if (entries >= FEW_ENTRIES) {
      surveyIfDue();
    }
  }

  @Override
  public void run() {
    Contents contents = count();
    if (contents == null) {
      return;
    } else if (!recording.mayBeLastFlush()) {
      surveyIfDue();
    } else if (isDue()
        || (surveyedWork < 2 * Allowance.SMALLEST_SURVEY
            && (stores > 0 || entries != surveyedEntries))) {
      survey(contents, true);
    }
  }

  private @Nullable Contents count() {
    Contents contents = cache.get();
    if (contents == null) {
      return null;
    }
    full = entries == contents.entries();
    entries = contents.entries();
    describe(contents, Attributes.ENTRIES, Attributes.WEIGHT);
    for (Map.Entry<String, String> note : contents.notes().entrySet()) {
      stream.set(note.getKey(), note.getValue());
    }
    // A delay ends with a round, which has the last word.
    if (firstWanted || !(recording.isLive() || recording.isStopped())) {
      describe(contents, Attributes.FIRST_ENTRIES, Attributes.FIRST_WEIGHT);
      firstWanted = false;
    }
    EntrySize known = size;
    if (known != null && entries > 2 * GROWTH * surveyedEntries) {
      // Large values may have come since.
      size = known.unbounded(share(entries));
    }
    return contents;
  }

  private void describe(Contents contents, String count, String weight) {
    stream.set(count, contents.entries());
    if (weighted && contents.weight() != Contents.UNKNOWN) {
      stream.set(weight, contents.weight());
    }
  }

  private boolean isDue() {
    return entries > GROWTH * surveyedEntries
        || (full && entries > surveyedEntries + surveyedEntries / 4)
        || stores >= MANY_STORES
        || System.nanoTime() - surveyedAt > SURVEY_GAP_NANOS;
  }

  private void surveyIfDue() {
    if (!queued && isDue() && recording.isLive()) {
      queued = true;
      recording.profiler().whenIdle(new Chore());
    }
  }

  private void survey(Contents contents, boolean closing) {
    long work = allowance.grant(closing);
    // A cache that has been emptied says nothing of the entries that it had.
    if (work == 0 || contents.entries() < Math.max(1, Math.min(FEW_ENTRIES, surveyedEntries / 2))) {
      return;
    }
    int storesBefore = stores;
    Pace pace = new Pace(closing);
    Survey survey = new Survey(contents, work, pace);
    allowance.spend(survey.work, closing);
    if (survey.measured() > 0 && !pace.abandoned) {
      size = survey.result(share(contents.entries()));
      stores -= storesBefore;
      surveyedEntries = contents.entries();
      surveyedWork = survey.work;
      surveyedAt = System.nanoTime();
    }
  }

  private static long share(long count) {
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / count;
  }

  private final class Chore extends Profiler.Task {
    Chore() {
      super(0);
    }

    @Override
    protected void run() {
      Contents contents = count();
      if (contents != null) {
        survey(contents, false);
      }
      queued = false;
    }
  }

  /** Lets other tasks go first, unless the survey is itself one that the writer waits for. */
  private final class Pace implements BooleanSupplier {
    private final boolean closing;
    boolean abandoned;

    Pace(boolean closing) {
      this.closing = closing;
    }

    @Override
    public boolean getAsBoolean() {
      if (!closing) {
        recording.profiler().attend();
        abandoned = recording.isStopped();
      }
      return !abandoned;
    }
  }
}
