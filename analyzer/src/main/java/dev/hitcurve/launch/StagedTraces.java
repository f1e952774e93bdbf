package dev.hitcurve.launch;

import com.google.common.io.MoreFiles;
import dev.hitcurve.support.WholeFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The traces that an agent writes in its own {@code /tmp}. They are held open, so that they can be
 * fetched even if the target and its files go away.
 */
final class StagedTraces implements Closeable {
  static final String NAME = "trace.hct";

  /** The group is what {@code roll=} adds. */
  private static final Pattern NAMES = Pattern.compile("trace([-\\d]*)\\.hct");

  private record Held(InputStream content, @Nullable Set<PosixFilePermission> permissions) {}

  private final Path directory;
  private final Map<String, Held> held = new TreeMap<>();

  StagedTraces(Path directory) {
    this.directory = directory;
  }

  /** Opens the new files, and lets go of those that {@code maxtotal=} has deleted. */
  void hold() throws IOException {
    List<String> names;
    try (Stream<Path> files = Files.list(directory)) {
      names =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(NAMES.asMatchPredicate())
              .toList();
    }
    for (String name : names) {
      if (!held.containsKey(name)) {
        open(name);
      }
    }
    for (String name : List.copyOf(held.keySet())) {
      if (!names.isEmpty() && !names.contains(name)) {
        Objects.requireNonNull(held.remove(name)).content.close();
      }
    }
  }

  /** The target owns the directory, so a link there is not to be followed with our rights. */
  private void open(String name) throws IOException {
    Path file = directory.resolve(name);
    try {
      Set<PosixFilePermission> permissions =
          WholeFile.hasPermissions(file)
              ? Files.getPosixFilePermissions(file, LinkOption.NOFOLLOW_LINKS)
              : null;
      held.put(name, new Held(Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS), permissions));
    } catch (NoSuchFileException e) {
      // The agent has just deleted it.
    }
  }

  /** Moves them to the trace's name, with what the agent added to theirs. */
  List<Path> fetch(Path trace, boolean overwrite) throws IOException {
    String stem = MoreFiles.getNameWithoutExtension(trace);
    String extension = String.valueOf(trace.getFileName()).substring(stem.length());
    List<Path> fetched = new ArrayList<>();
    for (Map.Entry<String, Held> file : held.entrySet()) {
      Path target =
          trace.resolveSibling(stem + NAMES.matcher(file.getKey()).replaceFirst("$1") + extension);
      copy(file.getValue(), WholeFile.placeOf(target), overwrite);
      directory.resolve(file.getKey()).toFile().delete();
      fetched.add(target);
    }
    if (fetched.isEmpty()) {
      throw new NoSuchFileException(NAME);
    }
    return fetched;
  }

  private static void copy(Held from, Path place, boolean overwrite) throws IOException {
    if (Files.exists(place) && !(overwrite && Files.isRegularFile(place))) {
      throw new IOException("another file is in its place");
    }
    try (var copy = new WholeFile(place)) {
      try (OutputStream out =
          from.permissions == null ? copy.create() : copy.createWith(from.permissions)) {
        from.content.transferTo(out);
      }
      copy.commit();
    }
  }

  @Override
  public void close() throws IOException {
    for (Held file : held.values()) {
      file.content.close();
    }
  }
}
