package dev.hitcurve.advice.watch;

import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * An application with real LRU caches, which writes its trace a second at a time as the agent does.
 */
final class RunningApp {
  private final Path folder;
  private final String id;
  private final long startMillis;
  private final int threshold;
  private final Map<String, String> recording = new HashMap<>();
  private final List<Lru> caches = new ArrayList<>();
  private TraceWriter trace;
  private int part;
  private long nanos;

  RunningApp(Path folder, String id, long startMillis, double sample) throws IOException {
    this.folder = folder;
    this.id = id;
    this.startMillis = startMillis;
    threshold = Sampling.threshold(sample);
    recording.putAll(
        Map.of(
            Attributes.SALT_ID,
            "salt",
            Attributes.APPLICATION,
            "Shop",
            Attributes.SAMPLE_RATE,
            Double.toString(sample)));
    open();
  }

  RunningApp(Path folder) throws IOException {
    this(folder, "app", 1, 1);
  }

  /** What an LRU cache of this size misses of these keys, from an empty start. */
  static long missesOf(int size, long... keys) {
    Set<Long> held = new LinkedHashSet<>();
    return LongStream.of(keys).filter(key -> !use(held, key, size)).count();
  }

  Path file() {
    return folder.resolve(id + "-" + part + ".hct");
  }

  Lru cache(String name, int size) throws IOException {
    var cache = new Lru(caches.size(), size);
    caches.add(cache);
    return cache
        .with(Attributes.NAME, name)
        .with(Attributes.POLICY, "lru")
        .with(Attributes.MAXIMUM_SIZE, size);
  }

  void with(String attribute, Object value) throws IOException {
    recording.put(attribute, value.toString());
    trace.describe(Subject.RECORDING, 0, Map.of(attribute, value.toString()));
  }

  /** Writes the events so far without their totals, as a full chunk does. */
  void spill() throws IOException {
    trace.flush();
  }

  void endSecond() throws IOException {
    for (Lru cache : caches) {
      cache
          .with(Attributes.TOTAL_REFERENCES, cache.lookups)
          .with(Attributes.TOTAL_HITS, cache.lookups - cache.misses);
    }
    trace.flush();
    nanos += TimeUnit.SECONDS.toNanos(1);
  }

  void roll() throws IOException {
    trace.describe(Subject.RECORDING, 0, Map.of(Attributes.CONTINUED, "true"));
    exit();
    open();
  }

  void exit() throws IOException {
    trace.finish();
    trace.close();
  }

  private void open() throws IOException {
    part++;
    trace = new TraceWriter(Files.newOutputStream(file()), 1);
    trace.describe(
        Subject.RECORDING,
        0,
        Map.of(
            Attributes.RECORDING_ID,
            id,
            Attributes.PART,
            "" + part,
            Attributes.PART_START_NANOS,
            "" + nanos,
            Attributes.START_EPOCH_MILLIS,
            "" + startMillis));
    trace.flush();
    trace.describe(Subject.RECORDING, 0, carried(recording));
    for (Lru cache : caches) {
      trace.describe(Subject.STREAM, cache.stream, carried(cache.settings));
    }
    trace.flush();
  }

  private Map<String, String> carried(Map<String, String> attributes) {
    Map<String, String> all = new HashMap<>(attributes);
    all.putAll(part == 1 ? Map.of() : Map.of(Attributes.CARRIED, "true"));
    return all;
  }

  private static boolean use(Set<Long> held, long key, int size) {
    boolean hit = held.remove(key);
    held.add(key);
    while (held.size() > size) {
      held.remove(held.iterator().next());
    }
    return hit;
  }

  final class Lru {
    long lookups;
    long misses;
    private final int stream;
    private final Map<String, String> settings = new HashMap<>();
    private final Set<Long> held = new LinkedHashSet<>();
    private final Map<Long, Long> loaded = new HashMap<>();
    private long lifetime = Long.MAX_VALUE;
    private int size;

    private Lru(int stream, int size) {
      this.stream = stream;
      this.size = size;
    }

    Lru with(String attribute, Object value) throws IOException {
      settings.put(attribute, value.toString());
      trace.describe(Subject.STREAM, stream, Map.of(attribute, value.toString()));
      return this;
    }

    Lru expiring(Duration afterWrite) throws IOException {
      lifetime = afterWrite.toNanos();
      return with(Attributes.EXPIRE_AFTER_WRITE_NANOS, lifetime);
    }

    void resize(int other) throws IOException {
      size = other;
      with(Attributes.MAXIMUM_SIZE, other);
    }

    void get(long... keys) throws IOException {
      for (long key : keys) {
        boolean hit = use(held, key, size) && nanos - loaded.get(key) < lifetime;
        lookups++;
        misses += hit ? 0 : 1;
        record(Op.GET, key, hit ? Outcome.HIT : Outcome.MISS);
        if (!hit) {
          loaded.put(key, nanos);
          record(Op.LOAD, key, Outcome.UNKNOWN);
        }
      }
    }

    /** Spreads the lookups evenly over so many seconds. */
    void getOver(int seconds, long... keys) throws IOException {
      for (int second = 0; second < seconds; second++) {
        get(
            Arrays.copyOfRange(
                keys, keys.length / seconds * second, keys.length / seconds * (second + 1)));
        endSecond();
      }
    }

    /** A lookup of a key that does not exist, so that nothing is stored. */
    void getAbsent(long key) throws IOException {
      lookups++;
      misses++;
      record(Op.GET, key, Outcome.MISS);
    }

    private void record(Op op, long key, Outcome outcome) throws IOException {
      long hash = Sampling.mix(key + 1);
      if (Sampling.keeps(hash, threshold)) {
        trace.event(new Event().set(op, stream, nanos + 999_000_000, hash).outcome(outcome));
      }
    }
  }
}
