package dev.hitcurve.api;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.input.roll.TraceFinder;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * A trace that is ready to analyze and replay. A long one keeps a temporary file until it is
 * closed.
 */
public final class LoadedTrace implements AutoCloseable {
  private final Spill spill = Spill.forThisHeap();
  private final Set<String> detected = new CopyOnWriteArraySet<>();
  private final TraceSource source;
  private final LoadOptions withoutSizes;
  private final Trace trace;
  private final List<ReferenceStream> streams;

  private LoadedTrace(Path file, ReadSettings settings) {
    try {
      source =
          new TraceFinder(
                  name ->
                      new TraceFile(name, settings.readOptions(), Progress.SILENT, detected::add),
                  detected::add)
              .one(file.toAbsolutePath().toString());
      withoutSizes = settings.loadOptions();
      trace = TraceLoader.load(source, withoutSizes.withSizes(), spill);
      streams = trace.streamsWithLookups().stream().map(ReferenceStream::new).toList();
    } catch (RuntimeException e) {
      spill.close();
      throw e;
    }
  }

  /**
   * Reads a trace in any format that can be detected, or the folder of a rolling recording.
   *
   * @throws TraceException if it is unusable
   */
  public static LoadedTrace open(Path file) {
    return open(file, ReadSettings.DEFAULT);
  }

  /** Reads a trace in the format of this name. */
  public static LoadedTrace open(Path file, @Nullable String format) {
    return open(file, format == null ? ReadSettings.DEFAULT : ReadSettings.DEFAULT.format(format));
  }

  /**
   * Reads a trace as the settings say.
   *
   * @throws TraceException if it is unusable
   * @throws IllegalArgumentException if the settings do not fit it
   */
  public static LoadedTrace open(Path file, ReadSettings settings) {
    return TraceException.translating(() -> new LoadedTrace(file, settings));
  }

  /** Each cache that was looked up, and the file I/O if there were reads. Never empty. */
  public List<ReferenceStream> streams() {
    return streams;
  }

  /** What a reader of the results must know, such as that the trace is cut short. */
  public List<String> warnings() {
    return trace.warnings().stream().map(MethodNames::in).toList();
  }

  /** How the file was read, in words; empty where nothing was left to detection. */
  public Optional<String> detected() {
    return detected.stream().reduce((one, next) -> one + "\n" + next).map(MethodNames::in);
  }

  public Analysis analyze() {
    return analyze(AnalysisSettings.DEFAULT);
  }

  /** Works out the answer for every stream, on all cores. The result outlives this trace. */
  public Analysis analyze(AnalysisSettings settings) {
    return TraceException.translating(() -> analyze(settings.request()));
  }

  private Analysis analyze(AnalysisRequest request) {
    boolean readAgain =
        !request.usesObjectSizes()
            && trace.streams().stream()
                .anyMatch(stream -> stream.description().flag(LoadedAttributes.SIZED));
    if (readAgain && !source.canBeReadAgain()) {
      throw new InputException(
          trace.name()
              + " cannot be read again, as it must be for sizes in entries; give them in bytes");
    }
    try (var workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
        Spill other = Spill.forThisHeap()) {
      Trace loaded = readAgain ? TraceLoader.load(source, withoutSizes, other) : trace;
      return new Analysis(TraceAnalysis.of(loaded, request, workers));
    }
  }

  @Override
  public void close() {
    spill.close();
  }
}
