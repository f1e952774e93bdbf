package dev.hitcurve.api;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.support.Progress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A trace that is ready to replay. A long one keeps a temporary file until it is closed. */
public final class LoadedTrace implements AutoCloseable {
  private final Spill spill = Spill.forThisHeap();
  private final List<ReferenceStream> streams;
  private final List<String> warnings;

  private LoadedTrace(Path file, @Nullable String format) {
    try {
      var source = new TraceFile(file.toAbsolutePath().toString(), format, Progress.SILENT);
      Trace trace = TraceLoader.load(source, LoadOptions.everything(), spill);
      streams = trace.streamsWithLookups().stream().map(ReferenceStream::new).toList();
      warnings = trace.warnings();
    } catch (RuntimeException e) {
      spill.close();
      throw e;
    }
  }

  /**
   * Reads a trace in any format that can be detected.
   *
   * @throws TraceException if it is unusable
   */
  public static LoadedTrace open(Path file) {
    return TraceException.translating(() -> new LoadedTrace(file, null));
  }

  /** Reads a trace in a format that {@code --format} takes. */
  public static LoadedTrace open(Path file, String format) {
    return TraceException.translating(() -> new LoadedTrace(file, format));
  }

  /** Each cache that was looked up, and the file I/O if there were reads. Never empty. */
  public List<ReferenceStream> streams() {
    return streams;
  }

  /** What a reader of the results must know, such as that the trace is cut short. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    spill.close();
  }
}
