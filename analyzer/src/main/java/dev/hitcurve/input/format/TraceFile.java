package dev.hitcurve.input.format;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A trace in a file, or on standard input when the name is {@code -}.
 *
 * @param notes hears what was detected, once the trace has been read
 */
public record TraceFile(String name, ReadOptions options, Progress progress, Consumer<String> notes)
    implements TraceSource {
  /** {@code format} is the name of a format, or null to detect it. */
  public TraceFile(String name, @Nullable String format, Progress progress) {
    this(name, ReadOptions.ofFormat(format), progress, note -> {});
  }

  @Override
  public Reading read(TraceSink sink) {
    if (options.format() != null) {
      Formats.named(options.format());
    }
    try {
      if (isPiped()) {
        return read(System.in, null, sink);
      }
      Path path = Path.of(name);
      if (Files.isDirectory(path)) {
        throw new InputException("this is a directory, not a trace");
      }
      try (InputStream raw = Files.newInputStream(path)) {
        return read(raw, Files.isRegularFile(path) ? path : null, sink);
      }
    } catch (IOException e) {
      throw InputException.about(shownName(), e);
    } catch (InputException | InvalidPathException e) {
      throw new InputException(shownName() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public boolean canBeReadAgain() {
    return !isPiped() && Files.isRegularFile(Path.of(name));
  }

  /** {@code file} is the regular file that {@code raw} reads, if there is one. */
  Reading read(InputStream raw, @Nullable Path file, TraceSink sink) throws IOException {
    String fileName = isPiped() ? "stdin" : String.valueOf(Path.of(name).getFileName());
    // A small file is all in memory at once, so its bytes say nothing of how far the work is.
    long total = file == null || Files.size(file) <= FirstBytes.BYTES ? -1 : Files.size(file);
    try (Progress.Task task = progress.begin("Reading", total);
        var input = new Input(reporting(raw, task), fileName, file, options)) {
      if (input.sample().bytes().length == 0) {
        throw new InputException(input.warnings().stream().findFirst().orElse("the file is empty"));
      }
      TraceFormat format =
          options.format() == null
              ? Formats.detect(input.sample(), options)
              : Formats.named(options.format());
      requireOptionsToFit(format);
      format.read(input, sink);
      tellWhatWasDetected(format, input);
      return new Reading(format.name(), input.warnings());
    }
  }

  private void requireOptionsToFit(TraceFormat format) {
    ReadAs readAs = options.readAs();
    if (readAs != null && !format.readings().contains(readAs)) {
      throw new UsageException(
          shownName()
              + ": --read-as "
              + readAs.label()
              + " does not apply to the format "
              + format.name());
    }
    if (options.table().describesColumns() && !format.hasColumnOptions()) {
      throw new UsageException(
          shownName() + ": options about columns do not apply to the format " + format.name());
    }
  }

  /** Our own recordings need no introduction. */
  private void tellWhatWasDetected(TraceFormat format, Input input) {
    if (input.details().isEmpty() && (options.format() != null || format instanceof HctFormat)) {
      return;
    }
    var note =
        new StringBuilder(shownName())
            .append(options.format() == null ? ": detected " : ": read as ")
            .append(format.name());
    if (input.compression() != null) {
      note.append(" (").append(input.compression()).append(')');
    }
    input.details().forEach(detail -> note.append("; ").append(detail));
    notes.accept(note.toString());
  }

  private boolean isPiped() {
    return name.equals("-");
  }

  private String shownName() {
    return isPiped() ? "standard input" : name;
  }

  private static InputStream reporting(InputStream in, Progress.Task task) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int count) {
        task.advance(Math.max(0, count));
      }

      /** A channel's stream seeks to answer this, which fails on a named pipe. */
      @Override
      public int available() {
        return 0;
      }
    };
  }
}
