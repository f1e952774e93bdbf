package dev.hitcurve.input.follow;

import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The traces in a folder, or one trace and those that its agent writes beside it. */
final class Listing {
  private static final String EXTENSION = ".hct";

  /** A file, and its size and time when it was listed. */
  record Listed(GrowingFile file, long bytes, long writtenMillis) {}

  private record Stamp(@Nullable Object fileKey, long bytes, FileTime written) {}

  private record Known(Stamp stamp, @Nullable GrowingFile file, boolean refused) {}

  private final Path target;
  private final Consumer<String> notes;
  private Map<Path, Known> known = new HashMap<>();

  /** Those that were beside a named trace from the start, and are other JVMs' traces. */
  private final Set<Path> strangers = new HashSet<>();

  /** The named trace, if it is a file of a rolling recording. The later ones have other names. */
  private @Nullable GrowingFile firstPart;

  private boolean failing;

  /** Fails if the target is there and cannot be followed. */
  Listing(Path target, Consumer<String> notes) {
    this.target = target;
    this.notes = notes;
    try {
      if (Files.isDirectory(target)) {
        candidates();
      } else if (Files.isRegularFile(target)) {
        GrowingFile named = GrowingFile.open(target);
        firstPart = named != null && named.part() > 0 ? named : null;
        numbered().stream().filter(path -> !path.equals(target)).forEach(strangers::add);
      } else if (Files.exists(target)) {
        throw new IOException("only a file or a folder can be watched, not a pipe or a device");
      }
    } catch (IOException e) {
      throw InputException.about(target, e);
    }
  }

  /** In the order in which they were written. */
  List<Listed> list() {
    Map<Path, Known> found = new HashMap<>();
    try {
      for (Path path : candidates()) {
        look(path, found);
      }
      failing = false;
    } catch (IOException e) {
      if (!failing && !(e instanceof NoSuchFileException)) {
        notes.accept(InputException.about(target, e).getMessage());
      }
      failing = true;
    }
    known = found;
    List<Listed> files = new ArrayList<>();
    for (Known each : found.values()) {
      if (each.file != null && isWanted(each.file)) {
        files.add(new Listed(each.file, each.stamp.bytes, each.stamp.written.toMillis()));
      }
    }
    files.sort(
        Comparator.comparingLong((Listed each) -> each.file.startMillis())
            .thenComparingLong(each -> each.file.part())
            .thenComparingLong(Listed::writtenMillis)
            .thenComparing(each -> each.file.path()));
    return files;
  }

  private void look(Path path, Map<Path, Known> found) {
    Known before = known.get(path);
    Stamp stamp = new Stamp(null, 0, FileTime.fromMillis(0));
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      stamp = new Stamp(file.fileKey(), file.size(), file.lastModifiedTime());
      if (file.isRegularFile()) {
        boolean same = before != null && before.stamp.equals(stamp) && !before.refused;
        found.put(path, same ? before : new Known(stamp, GrowingFile.open(path), false));
      }
    } catch (NoSuchFileException deletedMeanwhile) {
      found.remove(path);
    } catch (IOException | InputException e) {
      if (before == null || !before.refused) {
        String why =
            e instanceof IOException cause
                ? InputException.about(path, cause).getMessage()
                : path + ": " + e.getMessage();
        notes.accept("passing over " + why);
      }
      found.put(path, new Known(stamp, null, true));
    }
  }

  private List<Path> candidates() throws IOException {
    if (Files.isDirectory(target)) {
      return in(target, name -> name.endsWith(EXTENSION));
    }
    return firstPart != null ? in(folder(), name -> name.endsWith(EXTENSION)) : numbered();
  }

  private boolean isWanted(GrowingFile file) {
    return firstPart == null
        || (file.recording().equals(firstPart.recording()) && file.part() >= firstPart.part());
  }

  private Path folder() {
    return Objects.requireNonNullElse(target.getParent(), Path.of(""));
  }

  /** After a restart or a roll, the agent adds numbers to the name that it was given. */
  private List<Path> numbered() throws IOException {
    String own = target.getFileName().toString();
    int dot = own.lastIndexOf('.') < 0 ? own.length() : own.lastIndexOf('.');
    Pattern numbered =
        Pattern.compile(
            Pattern.quote(own.substring(0, dot)) + "(-\\d+)+" + Pattern.quote(own.substring(dot)));
    List<Path> paths = new ArrayList<>(List.of(target));
    if (Files.isReadable(folder())) {
      paths.addAll(in(folder(), numbered.asMatchPredicate()));
    }
    paths.removeAll(strangers);
    return paths;
  }

  private static List<Path> in(Path folder, Predicate<String> names) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(path -> names.test(path.getFileName().toString())).toList();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
