package dev.hitcurve.cli.output;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.input.roll.TraceFinder;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.WholeFile;
import dev.hitcurve.trace.TraceReader;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written whole or not at all, a device, a pipe or standard output.
 *
 * @param overwrite whether the user allows it to replace a file of any kind
 * @param source the trace whose events it will hold, if it is an export
 */
public record Destination(
    String name, OutputKind kind, boolean overwrite, @Nullable String source) {
  public static final String STANDARD_OUTPUT = "-";

  private static final Path NOWHERE = Path.of("/dev/null");
  private static final String DESCRIPTOR = "/dev/std(out|err)|/(dev|proc/self)/fd/\\d+";
  private static final String FIRST_DESCRIPTOR = "/dev/stdout|/(dev|proc/self)/fd/1";
  private static final int TYPE_BITS = 0xf000;
  private static final int BLOCK_DEVICE = 0x6000;

  /** Produces what is written. */
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  public static Destination standardOutput() {
    return new Destination(STANDARD_OUTPUT, OutputKind.UNMARKED_EXPORT, false, null);
  }

  /** A file behind {@code /dev/stdout} has one position, so all must go through the descriptor. */
  public boolean isStandardOutput() {
    return name.equals(STANDARD_OUTPUT)
        || (name.matches(FIRST_DESCRIPTOR) && Files.isRegularFile(Path.of(name)));
  }

  /**
   * Fails now if writing would fail or destroy something, so that no work is lost.
   *
   * @param recording the trace that will be recorded meanwhile, if any
   */
  public static void checkAll(
      List<Destination> destinations, List<String> inputs, @Nullable Path recording) {
    Set<Object> places = new HashSet<>();
    try {
      if (recording != null && Files.isDirectory(recording.resolveSibling("."))) {
        places.add(WholeFile.placeOf(recording));
      }
    } catch (IOException e) {
      throw InputException.about(String.valueOf(recording), e);
    }
    for (Destination destination : destinations) {
      Object place = destination.isStandardOutput() ? STANDARD_OUTPUT : destination.check(inputs);
      if (!places.add(place) && !place.equals(NOWHERE)) {
        throw new UsageException(
            "two outputs go to "
                + (destination.isStandardOutput() ? "standard output" : destination.name));
      }
    }
  }

  public void writeText(Console console, Content<Writer> content) {
    write(
        console,
        bytes -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
          content.writeTo(text);
          text.flush();
        });
  }

  public void write(Console console, Content<OutputStream> content) {
    try {
      if (isStandardOutput()) {
        fill(console.bytes(), content);
      } else if (isWrittenInPlace()) {
        StandardOpenOption mode =
            name.matches(DESCRIPTOR) ? StandardOpenOption.APPEND : StandardOpenOption.WRITE;
        try (OutputStream device = Files.newOutputStream(Path.of(name), mode)) {
          fill(device, content);
        }
      } else {
        replace(WholeFile.placeOf(Path.of(name)), content);
      }
    } catch (IOException e) {
      failed(e);
    } catch (UncheckedIOException e) {
      failed(Objects.requireNonNull(e.getCause()));
    }
  }

  private boolean isWrittenInPlace() {
    Path path = Path.of(name);
    return Files.exists(path) && (name.matches(DESCRIPTOR) || !Files.isRegularFile(path));
  }

  /** A reader such as {@code head} may leave once it has what it wants. */
  private void failed(IOException cause) {
    if (!isStandardOutput() || !String.valueOf(cause.getMessage()).contains("Broken pipe")) {
      throw InputException.about(isStandardOutput() ? "standard output" : name, cause);
    }
  }

  private Path check(List<String> inputs) {
    try {
      Path target = WholeFile.placeOf(Path.of(name));
      if (Files.isDirectory(target)) {
        throw new UsageException(name + " is a directory; name a file to write");
      }
      if (Files.isRegularFile(target)) {
        refuseIfAmong(inputs, target);
      }
      if (!isWrittenInPlace()) {
        if (isProtected(target) && !mayBeTheSameExport(target)) {
          throw refusal(target);
        }
        try (var trial = new WholeFile(target)) {
          trial.create().close();
        }
      } else if (!overwrite && isDisk(target)) {
        throw new UsageException(name + " is a disk; add --overwrite to write over it");
      }
      return target;
    } catch (IOException e) {
      throw InputException.about(name, e);
    }
  }

  private void refuseIfAmong(List<String> inputs, Path target) throws IOException {
    for (String input : inputs) {
      for (Path file : filesOf(input)) {
        if (Files.exists(file) && Files.isSameFile(file, target)) {
          throw new UsageException(name + " is an input, and will not be overwritten");
        }
      }
    }
  }

  private boolean isProtected(Path target) {
    return !overwrite && Files.exists(target) && !kind.mayReplace(target);
  }

  /** Only the finished export can show that a command was merely repeated. */
  private boolean mayBeTheSameExport(Path target) throws IOException {
    return kind == OutputKind.UNMARKED_EXPORT && !isRecording(target);
  }

  private UsageException refusal(Path target) throws IOException {
    return new UsageException(
        name
            + (isRecording(target)
                ? " is a recording"
                : " exists and is not an earlier " + kind.label())
            + "; choose another name, or add --overwrite");
  }

  private void replace(Path target, Content<OutputStream> content) throws IOException {
    try (var file = new WholeFile(target)) {
      try (OutputStream out =
          source == null ? file.create() : file.createPrivate(filesOf(source))) {
        fill(out, content);
      }
      // The target may also have appeared since the check.
      if (isProtected(target) && !file.changesNothing()) {
        throw refusal(target);
      }
      file.commit();
    }
  }

  private static List<Path> filesOf(String input) {
    return TraceFinder.filesOf(input.equals("-") ? "/dev/stdin" : input);
  }

  private static boolean isRecording(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return TraceReader.recognizes(in.readNBytes(Long.BYTES));
    }
  }

  private static boolean isDisk(Path device) throws IOException {
    return device.getFileSystem().supportedFileAttributeViews().contains("unix")
        && ((int) Files.getAttribute(device, "unix:mode") & TYPE_BITS) == BLOCK_DEVICE;
  }

  private static void fill(OutputStream out, Content<OutputStream> content) throws IOException {
    var buffered = new BufferedOutputStream(out, 1 << 16);
    content.writeTo(buffered);
    buffered.flush();
  }
}
