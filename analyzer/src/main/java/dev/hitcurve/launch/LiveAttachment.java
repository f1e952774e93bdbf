package dev.hitcurve.launch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;

/** A rolling recording of another JVM that lasts until it is closed, and leaves no file behind. */
public final class LiveAttachment implements AutoCloseable {
  private static final Duration BETWEEN_QUESTIONS = Duration.ofSeconds(5);

  private final TargetProcess process;
  private final TargetFiles files;
  private final AttachedJvm jvm;
  private final String trace;
  private long askedAt = System.nanoTime();
  private boolean recording = true;

  private LiveAttachment(TargetProcess process, TargetFiles files, AttachedJvm jvm)
      throws IOException {
    this.process = process;
    this.files = files;
    this.jvm = jvm;
    trace = jvm.start(files.options());
  }

  /** {@code optionsFor} gives the agent's options for an output. */
  public static LiveAttachment begin(long pid, Function<Path, String> optionsFor, StopSignal stop)
      throws IOException {
    TargetProcess process = TargetProcess.find(pid);
    TargetFiles files = TargetFiles.forRolling(process, optionsFor);
    try {
      return new LiveAttachment(process, files, AttachedJvm.attach(pid, files.agentJar(), stop));
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
  }

  public Path folder() {
    return files.directory();
  }

  /** Whether the JVM or its recording has ended. The JVM is asked only now and then. */
  public boolean hasEnded() {
    if (recording && System.nanoTime() - askedAt > BETWEEN_QUESTIONS.toNanos()) {
      askedAt = System.nanoTime();
      recording = jvm.isRecording(trace);
    }
    recording &= process.handle().isAlive();
    return !recording;
  }

  /** Takes the agent's hooks out. The files stay until it is closed. */
  public void stop() throws IOException {
    if (!hasEnded() && jvm.isRecording(trace)) {
      jvm.stopRecording();
    }
    recording = false;
  }

  @Override
  public void close() throws IOException {
    try (files;
        jvm) {
      stop();
      // The target owns the folder, so a link in its place is not to be followed with our rights.
      if (Files.isDirectory(folder(), LinkOption.NOFOLLOW_LINKS)) {
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder(), "trace*.hct")) {
          parts.forEach(part -> part.toFile().delete());
        }
      }
    }
  }
}
