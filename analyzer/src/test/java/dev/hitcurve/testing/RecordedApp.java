package dev.hitcurve.testing;

import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;

/** An application with real LRU caches, and the trace that the agent would make of it. */
public final class RecordedApp {
  public static final long UNBOUNDED = Long.MAX_VALUE;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final TraceWriter writer;
  private boolean recording = true;
  private int streams;
  private long time;
  private long lookupNanos = TimeUnit.MILLISECONDS.toNanos(1);

  public RecordedApp() throws IOException {
    writer = new TraceWriter(bytes, 1);
    with(Attributes.SALT_ID, "salt").with(Attributes.START_EPOCH_MILLIS, 0);
  }

  /** Keys by Zipf's law with a skew of 1, or nearly. */
  public static long[] skewed(int keys, int lookups, long seed) {
    return new SplittableRandom(seed)
        .doubles(lookups)
        .mapToLong(draw -> (long) Math.pow(keys + 1, draw))
        .toArray();
  }

  public static long[] loop(int keys, int lookups) {
    return LongStream.range(0, lookups).map(i -> i % keys).toArray();
  }

  public RecordedApp with(String attribute, Object value) throws IOException {
    writer.describe(Subject.RECORDING, 0, Map.of(attribute, value.toString()));
    return this;
  }

  /** Until it is called with true, the caches work unseen. */
  public void setRecording(boolean on) {
    recording = on;
  }

  /** From now on, this many lookups take an hour. */
  public void setHourly(long lookups) {
    lookupNanos = TimeUnit.HOURS.toNanos(1) / lookups;
  }

  public Lru cache(String name, long size) throws IOException {
    Lru cache =
        new Lru(streams++, size)
            .with(Attributes.NAME, name)
            .with(Attributes.POLICY, "lru")
            .with(Attributes.LIBRARY, "caffeine");
    return size == UNBOUNDED ? cache : cache.with(Attributes.MAXIMUM_SIZE, size);
  }

  /** Reads these pages of a file, which is described by the given attributes. */
  public void read(Map<String, String> file, long... pages) throws IOException {
    int id = streams++;
    writer.describe(
        Subject.STREAM,
        id,
        Map.of(Attributes.NAME, "files", Attributes.KIND, Attributes.KIND_PAGES));
    writer.describe(Subject.FILE, 1, file);
    for (long page : pages) {
      writer.event(new Event().set(Op.READ, id, time, 1).range(4096 * page, 4096));
    }
  }

  /** Maps another file, after {@link #read}. With no bytes it was mapped before the recording. */
  public void map(Map<String, String> file, long mappedBytes) throws IOException {
    writer.describe(Subject.FILE, 2, file);
    if (mappedBytes > 0) {
      writer.event(new Event().set(Op.MAP, streams - 1, time, 2).range(0, mappedBytes));
    }
  }

  public Path save(Path file) throws IOException {
    writer.finish();
    writer.close();
    return Files.write(file, bytes.toByteArray());
  }

  /** Each lookup takes a millisecond, unless the pace is set. */
  public final class Lru {
    private final int id;
    private final LinkedHashMap<Long, Long> written = new LinkedHashMap<>(16, 0.75f, true);
    private long size;
    private long lifetime = Long.MAX_VALUE;

    private Lru(int id, long size) {
      this.id = id;
      this.size = size;
    }

    public Lru with(String attribute, Object value) throws IOException {
      writer.describe(Subject.STREAM, id, Map.of(attribute, value.toString()));
      return this;
    }

    public Lru expiring(Duration afterWrite) throws IOException {
      lifetime = afterWrite.toNanos();
      return with(Attributes.EXPIRE_AFTER_WRITE_NANOS, lifetime);
    }

    public Lru missCost(Duration cost) throws IOException {
      var times = new Histogram(3);
      times.recordValue(cost.toNanos());
      var buffer = ByteBuffer.allocate(times.getNeededByteBufferCapacity());
      int length = times.encodeIntoCompressedByteBuffer(buffer);
      return with(
          Attributes.MISS_COST_NANOS,
          Base64.getEncoder().encodeToString(Arrays.copyOf(buffer.array(), length)));
    }

    public Lru resize(long other) throws IOException {
      size = other;
      writer.event(new Event().set(Op.RESIZE, id, time, 0).weight(other));
      return with(Attributes.MAXIMUM_SIZE, other);
    }

    /** Looks each key up, and loads it on a miss. */
    public Lru get(long... keys) throws IOException {
      hitRateOf(keys);
      return this;
    }

    public double hitRateOf(long... keys) throws IOException {
      double hits = 0;
      for (long key : keys) {
        if (peek(key)) {
          hits++;
        } else {
          store(Op.LOAD, key);
        }
      }
      return hits / keys.length;
    }

    public int entries() {
      return written.size();
    }

    public boolean peek(long key) throws IOException {
      time += lookupNanos;
      Long since = written.get(key);
      boolean hit = since != null && time - since < lifetime;
      record(Op.GET, key, hit ? Outcome.HIT : Outcome.MISS);
      return hit;
    }

    public void put(long key) throws IOException {
      store(Op.PUT, key);
    }

    private void store(Op op, long key) throws IOException {
      record(op, key, Outcome.UNKNOWN);
      written.put(key, time);
      while (written.size() > size) {
        written.remove(written.keySet().iterator().next());
      }
    }

    private void record(Op op, long key, Outcome outcome) throws IOException {
      if (recording) {
        writer.event(new Event().set(op, id, time, Sampling.mix(key + 1)).outcome(outcome));
      }
    }
  }
}
