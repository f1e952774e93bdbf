package dev.hitcurve.launch;

import com.google.common.io.MoreFiles;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.roll.TraceFinder;
import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the traces of a command. Each JVM after the first adds its process id to the name, and
 * {@code roll=} more numbers.
 */
public final class WrittenTraces {
  private final Path directory;
  private final Pattern names;
  private final List<Path> earlier;

  /** To be made before the command starts. */
  public WrittenTraces(Path trace) {
    directory = Objects.requireNonNull(trace.getParent());
    String stem = MoreFiles.getNameWithoutExtension(trace);
    String extension = String.valueOf(trace.getFileName()).substring(stem.length());
    names = Pattern.compile(withPlaceholders(stem) + "(-\\d+)*" + withPlaceholders(extension));
    earlier = list();
  }

  /** One for each JVM that made a lookup: build tools start idle ones. */
  public List<TraceSource> sources(TraceFinder recordings) {
    List<String> files =
        list().stream()
            .filter(file -> !earlier.contains(file) && file.toFile().length() > 0)
            .map(Path::toString)
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          "nothing was recorded: the command started no JVM, or only JDK tools such as javac, or the agent said above why it could not record (it needs Java 17 or later, and room for the trace)");
    }
    return TraceFinder.withLookups(recordings.all(files));
  }

  private static String withPlaceholders(String name) {
    return Stream.of(name.split("%[pt]", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining("[\\d-]+"));
  }

  private List<Path> list() {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> names.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.about(directory, e);
    }
  }
}
