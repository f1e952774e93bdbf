package dev.hitcurve.launch;

import com.google.common.io.MoreFiles;
import dev.hitcurve.input.TraceContents;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the traces of a command. Each JVM after the first adds its process id to the name. */
public final class WrittenTraces {
  private final Path directory;
  private final Pattern names;
  private final List<Path> earlier;

  /** To be made before the command starts. */
  public WrittenTraces(Path trace) {
    directory = Objects.requireNonNull(trace.getParent());
    String stem = MoreFiles.getNameWithoutExtension(trace);
    String extension = String.valueOf(trace.getFileName()).substring(stem.length());
    names = Pattern.compile(withPlaceholders(stem) + "(-\\d+){0,2}" + withPlaceholders(extension));
    earlier = list();
  }

  /** Of several traces, those without a reference are left out: build tools start idle JVMs. */
  public List<TraceSource> sources(Function<Path, TraceSource> open) {
    List<TraceSource> all =
        list().stream()
            .filter(file -> !earlier.contains(file) && file.toFile().length() > 0)
            .map(open)
            .toList();
    if (all.isEmpty()) {
      throw new InputException(
          "nothing was recorded: the command started no JVM, or only JDK tools such as javac, or the agent said above why it could not record (it needs Java 17 or later, and room for the trace)");
    }
    List<TraceSource> busy =
        all.size() == 1 ? all : all.stream().filter(WrittenTraces::hasReferences).toList();
    return busy.isEmpty() ? all : busy;
  }

  private static boolean hasReferences(TraceSource source) {
    return TraceContents.of(source).streams().stream()
        .anyMatch(
            stream ->
                Stream.of(Op.GET, Op.READ, Op.MAPPED_READ).anyMatch(stream.events()::containsKey));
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
