package dev.hitcurve.input.roll;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the names of files and folders into traces: the files of one recording make one. */
public final class TraceFinder {
  /** After a file's name, it stands for the later files of its recording too. */
  private static final String ONWARDS = "+";

  private static final int MOST_LISTED = 10;

  private final Function<String, TraceSource> open;
  private final Consumer<String> notes;

  /**
   * @param open reads one file
   * @param notes hears of the files that are left out
   */
  public TraceFinder(Function<String, TraceSource> open, Consumer<String> notes) {
    this.open = open;
    this.notes = notes;
  }

  /** In the order of the names, and within a folder in that of time. */
  public List<TraceSource> all(List<String> names) {
    List<Supplier<List<TraceSource>>> found = new ArrayList<>();
    Map<String, List<Part>> named = new HashMap<>();
    for (String name : names) {
      Path path = pathOf(name);
      Part part = path == null ? null : rolled(path);
      Path from =
          name.endsWith(ONWARDS) && path != null && !Files.exists(path)
              ? pathOf(name.substring(0, name.length() - 1))
              : null;
      Part first = from == null ? null : rolled(from);
      if (path != null && Files.isDirectory(path)) {
        found.add(() -> inFolder(name, path));
      } else if (first != null) {
        found.add(() -> List.of(onwards(first)));
      } else if (part == null) {
        found.add(() -> List.of(open.apply(name)));
      } else {
        List<Part> parts = named.computeIfAbsent(part.recording(), id -> new ArrayList<>());
        if (parts.isEmpty()) {
          found.add(() -> List.of(join(parts, null)));
        }
        parts.add(part);
      }
    }
    return found.stream().flatMap(each -> each.get().stream()).toList();
  }

  /** For a command that takes a single trace. */
  public TraceSource one(String name) {
    List<TraceSource> all = all(List.of(name));
    if (all.size() > 1) {
      throw new UsageException(
          "%s holds %d recordings; name one of them: %s%s"
              .formatted(
                  name,
                  all.size(),
                  all.size() > MOST_LISTED ? "the latest are " : "",
                  all.stream()
                      .skip(Math.max(0, all.size() - MOST_LISTED))
                      .map(TraceSource::name)
                      .collect(Collectors.joining(", "))));
    }
    return all.get(0);
  }

  /** The files that a name stands for, as far as it is known without reading them. */
  public static List<Path> filesOf(String name) {
    Path path = Path.of(name);
    if (name.endsWith(ONWARDS) && !Files.exists(path)) {
      return List.of(Path.of(name.substring(0, name.length() - 1)));
    }
    return Files.isDirectory(path) ? candidates(path) : List.of(path);
  }

  /** Of several, those without a lookup are left out: a restart or a build tool leaves such. */
  public static List<TraceSource> withLookups(List<TraceSource> all) {
    List<TraceSource> busy =
        all.size() == 1 ? all : all.stream().filter(FirstLookup::isIn).toList();
    return busy.isEmpty() ? all : busy;
  }

  private List<TraceSource> inFolder(String name, Path folder) {
    List<List<Part>> recordings =
        partsIn(folder, notes).stream()
            .collect(
                Collectors.groupingBy(Part::recording, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingLong(parts -> parts.get(0).startMillis()))
            .toList();
    if (recordings.isEmpty()) {
      throw new InputException(name + ": this is a directory without a .hct recording");
    }
    List<TraceSource> all =
        recordings.stream()
            .map(parts -> join(parts, recordings.size() == 1 ? name : null))
            .toList();
    List<TraceSource> busy = withLookups(all);
    if (busy.size() < all.size()) {
      notes.accept(
          "%s: left out %d of %d recordings for having no lookups"
              .formatted(name, all.size() - busy.size(), all.size()));
    }
    return busy;
  }

  private TraceSource onwards(Part first) {
    return join(
        partsIn(first.file().resolveSibling(""), unused -> {}).stream()
            .filter(
                part ->
                    part.recording().equals(first.recording()) && part.number() >= first.number())
            .toList(),
        first.file() + ONWARDS);
  }

  /** Of two copies of a part the larger is taken, since the other may have been made too early. */
  private TraceSource join(List<Part> files, @Nullable String name) {
    boolean rolls = files.stream().anyMatch(part -> part.number() > 0);
    Map<Long, Part> byNumber = new TreeMap<>();
    for (Part part :
        files.stream().sorted(Comparator.comparingLong(Part::bytes).reversed()).toList()) {
      if ((rolls && part.number() == 0) || byNumber.putIfAbsent(part.number(), part) != null) {
        notes.accept("left out " + part.file() + ", which repeats another file of its recording");
      }
    }
    List<Part> parts = List.copyOf(byNumber.values());
    String own = parts.get(0).file() + (parts.size() > 1 ? ONWARDS : "");
    return new JoinedTrace(parts.size() > 1 && name != null ? name : own, parts, open);
  }

  private static List<Part> partsIn(Path folder, Consumer<String> notes) {
    List<Part> parts = new ArrayList<>();
    for (Path file : candidates(folder)) {
      try {
        Optional.ofNullable(Part.read(file)).ifPresent(parts::add);
      } catch (NoSuchFileException e) {
        // An agent has just deleted it.
      } catch (AccessDeniedException e) {
        throw InputException.about(file, e);
      } catch (IOException e) {
        notes.accept("left out " + InputException.about(file, e).getMessage());
      }
    }
    return parts;
  }

  private static List<Path> candidates(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(Part::isCandidate).sorted().toList();
    } catch (IOException e) {
      throw InputException.about(folder, e);
    }
  }

  /** Null unless it is a part of a rolling recording. Reading it will say what else is wrong. */
  private static @Nullable Part rolled(Path file) {
    try {
      Part part = Files.isRegularFile(file) ? Part.read(file) : null;
      return part != null && part.number() > 0 ? part : null;
    } catch (IOException e) {
      return null;
    }
  }

  private static @Nullable Path pathOf(String name) {
    try {
      return name.equals("-") || name.isEmpty() ? null : Path.of(name);
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
