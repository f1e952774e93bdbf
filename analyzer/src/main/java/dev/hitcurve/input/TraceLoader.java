package dev.hitcurve.input;

import dev.hitcurve.input.habit.Nesting;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.KnownTotals;
import dev.hitcurve.model.Omission;
import dev.hitcurve.model.RecordingWarnings;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Stretches;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.model.unseen.UnseenFinder;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Hands each event to its stream's loader, and keeps the keys of all streams within the heap. */
public final class TraceLoader implements TraceSink, TraceSource.Grain {
  private static final int EVENTS_BETWEEN_CHECKS = 4096;

  private final LoadOptions options;
  private final Spill spill;
  private final Descriptions descriptions = new Descriptions();
  private final Map<Integer, Route> loaders = new TreeMap<>();

  private final Set<Integer> atLowestRate;
  private final Set<Integer> namedLate;
  private final Int2ObjectMap<Optional<Route>> routes = new Int2ObjectOpenHashMap<>();
  private final Set<Integer> sampledToFit = new TreeSet<>();
  private final Nesting nesting = new Nesting();
  private final boolean windowed;
  private int currentStream = -1;
  private @Nullable Route current;
  private boolean ratesChanged;
  private long events;
  private long origin;
  private long firstTime;
  private long time;

  private record Route(StreamLoader loader, Thinning thinning) {}

  private TraceLoader(
      LoadOptions options, Spill spill, Set<Integer> atLowestRate, Set<Integer> namedLate) {
    this.namedLate = namedLate;
    this.atLowestRate = atLowestRate;
    this.options = options;
    this.spill = spill;
    windowed = !options.window().equals(LoadOptions.Window.WHOLE);
  }

  /**
   * Reads the trace again if a stream's omitted stretches leave a rest that is not like the whole,
   * if a wanted stream got its name late, or if caches turn out to have replaced each other.
   */
  public static Trace load(TraceSource source, LoadOptions options, Spill spill) {
    var loader = new TraceLoader(options, spill, Set.of(), Set.of());
    TraceSource.Reading reading = loader.read(source);
    Set<Integer> untypical = loader.untypicalStreams();
    Set<Integer> late = loader.passedOver();
    var joined = new Successions(source, loader.descriptions);
    if (!(untypical.isEmpty() && late.isEmpty() && joined.isEmpty()) && source.canBeReadAgain()) {
      loader.loaders.values().forEach(route -> route.loader.discard());
      loader = new TraceLoader(options, spill, untypical, late);
      reading = loader.read(joined.isEmpty() ? source : joined);
    }
    return loader.finish(source.name(), reading);
  }

  private TraceSource.Reading read(TraceSource source) {
    try {
      TraceSource.Reading reading = source.read(this);
      applySampleRates();
      return reading;
    } finally {
      loaders.values().forEach(route -> route.loader.settle());
    }
  }

  private Set<Integer> untypicalStreams() {
    return loaders.entrySet().stream()
        .filter(entry -> !omissionOf(entry.getValue()).restIsTypical())
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  @Override
  public long pageBytes() {
    return options.pageBytes();
  }

  @Override
  public double sampleRate() {
    return options.sampleRate();
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> attributes) {
    descriptions.describe(subject, id, attributes);
    String thinned = attributes.get(Attributes.THINNED);
    if (thinned != null) {
      Stretches.parse(thinned); // A fault is reported here, with its place in the trace.
    }
    // A lower rate and its stretch may come apart, so they take effect with the next event.
    ratesChanged |= thinned != null || attributes.containsKey(Attributes.SAMPLE_RATE);
  }

  @Override
  public void event(Event event) {
    if (events++ % EVENTS_BETWEEN_CHECKS == 0) {
      checkpoint(event);
    }
    if (ratesChanged) {
      applySampleRates();
    }
    // Time never runs backwards in a replay, though records from several threads may.
    time = Math.max(time, event.timeNanos - origin);
    if (event.stream != currentStream) {
      route(event);
    }
    if (event.op == Op.RENAME) {
      descriptions.rename(event);
    }
    if (current != null
        && (!windowed || (time >= options.window().from() && time < options.window().until()))
        && !current.thinning.leavesOut(event)) {
      current.loader.add(event, time);
      if (event.handle != Event.NONE
          && event.op == Op.GET
          && (Marks.of(event) & Marks.NESTED) != 0) {
        nesting.nested(event);
      }
    }
  }

  private void checkpoint(Event event) {
    if (events == 1) {
      if (windowed && event.timeNanos == Event.NONE) {
        throw new UsageException("--from and --until need times, and this trace has none");
      }
      origin = descriptions.isRecorded() ? 0 : event.timeNanos;
      firstTime = event.timeNanos - origin;
    }
    keepKeysWithinLimit();
  }

  private void route(Event event) {
    currentStream = event.stream;
    Optional<Route> route = routes.get(currentStream);
    if (route == null) {
      route =
          isWanted(currentStream) ? Optional.of(newRoute(currentStream, event)) : Optional.empty();
      routes.put(currentStream, route);
    }
    current = route.orElse(null);
  }

  private boolean isWanted(int id) {
    return descriptions.isAmong(id, options.streams()) || namedLate.contains(id);
  }

  /** Those that got a wanted name only after their first events. */
  private Set<Integer> passedOver() {
    return routes.keySet().stream()
        .filter(id -> !loaders.containsKey(id) && isWanted(id))
        .collect(Collectors.toSet());
  }

  private Route newRoute(int id, Event first) {
    var thinning = new Thinning(descriptions, id, atLowestRate.contains(id));
    Description stream = descriptions.stream(id);
    boolean timed =
        first.timeNanos != Event.NONE
            && (options.keepTimes().test(stream)
                || stream.flag(Attributes.EXPIRES_BY_ENTRY)
                || stream.flag(Attributes.STATED_LIFETIMES)
                || stream.text(Attributes.EXPIRE_AFTER_WRITE_NANOS) != null
                || stream.text(Attributes.EXPIRE_AFTER_ACCESS_NANOS) != null);
    boolean weighted =
        stream.isWeighed()
            || (options.keepSizes()
                && !descriptions.isRecorded()
                && stream.text(Attributes.WEIGHT_UNIT) != null)
            || (options.keepSizes()
                && first.op != Op.RESIZE
                && first.op != Op.REMOVE
                && first.length != Event.NONE);
    StreamLoader loader =
        StreamKind.of(stream) == StreamKind.PAGES
            ? new PageLoader(
                options,
                new Steps(spill, timed, false),
                new FileLog(descriptions, () -> thinning.rate() == 1, spill),
                this::keepKeysWithinLimit)
            : new CacheLoader(
                options, stream, new Steps(spill, timed, weighted), descriptions.isRecorded());
    var route = new Route(loader, thinning);
    applySampleRate(route);
    loaders.put(id, route);
    return route;
  }

  private void applySampleRates() {
    ratesChanged = false;
    loaders.values().forEach(this::applySampleRate);
  }

  private void applySampleRate(Route route) {
    route.thinning.update();
    StreamLoader loader = route.loader;
    double recordedRate = route.thinning.rate();
    if (recordedRate < 1
        && loader instanceof PageLoader
        && options.pageBytes() != Sampling.BLOCK_BYTES) {
      throw new UsageException(
          "the files were sampled in 4 KiB blocks when recorded, so --page-size must be 4KiB");
    }
    loader.resample(Sampling.threshold(Math.min(recordedRate, options.sampleRate())));
  }

  private void keepKeysWithinLimit() {
    long most = 0;
    for (Route route : loaders.values()) {
      most += route.loader.mostKeys();
    }
    if (most <= options.maxKeys()) {
      return;
    }
    loaders.values().forEach(route -> route.loader.settle());
    while (loaders.values().stream().mapToLong(route -> route.loader.keys.size()).sum()
        > options.maxKeys()) {
      Map.Entry<Integer, Route> largest =
          Collections.max(
              loaders.entrySet(),
              Comparator.comparingInt(entry -> entry.getValue().loader.keys.size()));
      StreamLoader loader = largest.getValue().loader;
      if (loader.threshold() == 1) {
        throw new InputException("even the smallest sample has more keys than fit in memory");
      }
      loader.resample(loader.threshold() / 2);
      sampledToFit.add(largest.getKey());
    }
  }

  private Trace finish(String name, TraceSource.Reading reading) {
    descriptions.requireStreams(name, options.streams());
    if (!options.streams().isEmpty()) {
      descriptions.choose();
    }
    List<String> warnings = new ArrayList<>(reading.warnings());
    warnings.addAll(RecordingWarnings.of(descriptions));
    for (int id : sampledToFit) {
      warnings.add(
          descriptions.streamName(id)
              + " has more keys than fit in memory, so it was sampled and its figures are"
              + " estimates; a larger heap (JAVA_OPTS=-Xmx...) gives exact ones");
    }
    List<References> streams = new ArrayList<>();
    loaders.forEach(
        (id, route) ->
            streams.add(
                route.loader.finish(
                    descriptions.streamName(id), descriptions.stream(id), sampleOf(id, route))));
    streams.stream()
        .filter(stream -> !stream.sample().omission().isEmpty())
        .map(Thinning::warning)
        .forEach(warnings::add);
    for (References stream : streams) {
      long percent = stream.description().number(LoadedAttributes.UNKNOWN_SIZES, 0);
      if (percent > 0) {
        warnings.add(
            percent
                + "% of the keys of "
                + stream.name()
                + " never show their size, and are taken to have the mean size");
      }
    }
    if (options.streams().isEmpty() || options.streams().contains("files")) {
      warnings.addAll(UnseenFinder.warnings(descriptions, streams));
    }
    boolean wholeRun = descriptions.isWholeRun() && !windowed && reading.warnings().isEmpty();
    long from = Math.max(firstTime, options.window().from());
    long until = Math.max(from, Math.min(time, options.window().until()));
    return new Trace(
        name,
        descriptions,
        List.copyOf(streams),
        nesting.all(descriptions),
        until - from,
        descriptions.gaps().nanosBetween(from, until),
        wholeRun,
        List.copyOf(warnings));
  }

  private Omission omissionOf(Route route) {
    LoadOptions.Window window = options.window();
    return route.thinning.omission(
        route.loader,
        origin,
        Math.max(firstTime, window.from()),
        Math.min(time, window.until()),
        !windowed);
  }

  /** The agent's totals cover what it left out of its sample, but only for the whole recording. */
  private References.Sample sampleOf(int id, Route route) {
    StreamLoader loader = route.loader;
    double rate = Sampling.rate(loader.threshold());
    double recordedRate = route.thinning.rate();
    Double observed = loader.observedHitRate();
    Omission omission = omissionOf(route);
    Description stream = descriptions.stream(id);
    long total = recordedRate == 1 ? 0 : stream.number(Attributes.TOTAL_REFERENCES, 0);
    if (total == 0 || windowed || !omission.isEmpty()) {
      KnownTotals known = recordedRate == 1 ? loader.wholeStreamTotals() : KnownTotals.NONE;
      return new References.Sample(rate, loader.lookups(recordedRate), observed, known, omission);
    }
    Long hits = stream.number(Attributes.TOTAL_HITS);
    if (hits == null || observed == null) {
      return new References.Sample(rate, total, observed);
    }
    loader.flush();
    return new References.Sample(
        rate,
        total,
        (double) hits / total,
        KnownTotals.observed(total - hits, loader.steps, loader.keys.size()),
        Omission.NONE);
  }
}
