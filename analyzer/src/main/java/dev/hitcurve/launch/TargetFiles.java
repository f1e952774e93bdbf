package dev.hitcurve.launch;

import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The files that an attached JVM must reach. One in a container, or of another user, may not see
 * this process's directories, so its trace goes to its own {@code /tmp} and is fetched from there.
 */
public final class TargetFiles implements AutoCloseable {
  private static final String JAR = "hitcurve-agent.jar";

  private final Path trace;
  private final Path directory;
  private final Path directoryInTarget;
  private final boolean staged;
  private final StagedTraces held;
  private String options = "";
  private @Nullable Path optionsFile;

  private TargetFiles(Path trace, Path directory, Path directoryInTarget, boolean staged) {
    this.trace = trace;
    this.directory = directory;
    this.directoryInTarget = directoryInTarget;
    this.staged = staged;
    held = new StagedTraces(directory);
  }

  /** {@code optionsFor} gives the agent's options for an output, named as the target sees it. */
  public static TargetFiles of(TargetProcess process, Path trace, Function<Path, String> optionsFor)
      throws IOException {
    Path parent = Objects.requireNonNullElse(trace.getParent(), trace);
    if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
      throw new InputException("cannot write " + trace + ": its directory is missing or read-only");
    }
    return of(process, trace, false, optionsFor);
  }

  /** For a rolling recording that nobody keeps. Its files are in {@link #directory}. */
  static TargetFiles forRolling(TargetProcess process, Function<Path, String> optionsFor)
      throws IOException {
    return of(process, Path.of(StagedTraces.NAME), true, optionsFor);
  }

  /** To be called before any class of the attach API is loaded. */
  public static void requireJdk() {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw new InputException(
          "attaching needs a JDK; this Java runtime lacks the module jdk.attach");
    }
  }

  private static TargetFiles of(
      TargetProcess process, Path trace, boolean temporary, Function<Path, String> optionsFor)
      throws IOException {
    Path proc = process.procDirectory();
    boolean foreign = Files.isDirectory(proc) && !isLikeThisProcess(proc);
    Path directory =
        foreign
            ? Files.createTempDirectory(proc.resolve("root/tmp"), "hitcurve-")
            : Files.createTempDirectory("hitcurve-").toAbsolutePath();
    Path inTarget = foreign ? Path.of("/tmp").resolve(directory.getFileName()) : directory;
    // The agent's options cannot carry every file name.
    boolean staged = temporary || foreign || trace.toString().matches("(?s).*[,%{].*");
    var files = new TargetFiles(trace, directory, inTarget, staged);
    try (Bundled agent = Bundled.agent()) {
      Path jar = Files.copy(agent.path(), directory.resolve(JAR));
      Path optionsFile = files.prepare(optionsFor.apply(files.output()));
      if (foreign) {
        UserPrincipal owner = Files.getOwner(proc);
        Files.setOwner(jar, owner);
        if (optionsFile != null) {
          Files.setOwner(optionsFile, owner);
        }
        Files.setOwner(directory, owner);
      }
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
    return files;
  }

  /** A JVM may hold an older agent, which reads no file, so one is used only if it must be. */
  private @Nullable Path prepare(String text) throws IOException {
    options = text;
    if (!AgentArgument.fits(agentJar() + "=" + text)) {
      optionsFile = AgentArgument.save(text, directory);
      options = "@" + directoryInTarget.resolve(optionsFile.getFileName());
    }
    return optionsFile;
  }

  /** As this process sees it. */
  Path directory() {
    return directory;
  }

  /** What to load the agent with. */
  public String options() {
    return options;
  }

  /** As the target sees it. */
  public Path agentJar() {
    return directoryInTarget.resolve(JAR);
  }

  /** As the target sees it. */
  private Path output() {
    return staged ? directoryInTarget.resolve(StagedTraces.NAME) : trace;
  }

  /** Keeps hold of what has been written so far. To be called again while a recording rolls. */
  public void hold() throws IOException {
    if (staged) {
      held.hold();
    }
  }

  /** Returns where the finished trace's files are, given the path that the agent announced. */
  public List<Path> collect(String announced, boolean overwrite) {
    if (!staged) {
      return List.of(Path.of(announced));
    }
    try {
      if (Files.isDirectory(directory)) {
        held.hold();
      }
      return held.fetch(trace, overwrite);
    } catch (IOException e) {
      throw InputException.about("cannot fetch " + output() + " to " + trace, e);
    }
  }

  /** Whether the trace is written elsewhere first. */
  public boolean isStaged() {
    return staged;
  }

  /** A trace that could not be fetched stays, and its directory with it. */
  @Override
  public void close() throws IOException {
    directory.resolve(JAR).toFile().delete();
    if (optionsFile != null) {
      optionsFile.toFile().delete();
    }
    directory.toFile().delete();
    held.close();
  }

  private static boolean isLikeThisProcess(Path proc) throws IOException {
    Path self = Path.of("/proc/self");
    return Files.getOwner(proc).equals(Files.getOwner(self))
        && Files.isSameFile(proc.resolve("root"), self.resolve("root"))
        && Files.readSymbolicLink(proc.resolve("ns/mnt"))
            .equals(Files.readSymbolicLink(self.resolve("ns/mnt")));
  }
}
