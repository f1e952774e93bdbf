package dev.hitcurve.agent.output;

import dev.hitcurve.agent.support.BuiltInFiles;
import dev.hitcurve.agent.support.ThisProcess;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.TraceReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file that an agent wrote under a name pattern, and that still has the name it was given. A
 * copy, a renamed trace and a link are the user's.
 *
 * @param finished whether it has its end mark
 * @param inUse whether a JVM may still be writing it
 */
record OwnTrace(String name, long bytes, long startMillis, boolean finished, boolean inUse)
    implements Comparable<OwnTrace> {
  private static final int TAIL_BYTES = 64;

  /** Locks that bind readers, as on Windows, must not cover any content. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  /** The kernel's start time of a process is good to about a second. */
  private static final long CLOCK_SLACK_MILLIS = 2_000;

  private static final long SILENCE_MILLIS = 60_000;

  /** Null for any other file, and for one that cannot be read. */
  static @Nullable OwnTrace examine(TraceNames names, String name) {
    File file = new File(names.directory, name);
    if (!Files.isRegularFile(BuiltInFiles.path(file.getPath()), LinkOption.NOFOLLOW_LINKS)) {
      return null;
    }
    try (FileInputStream in = new FileInputStream(file)) {
      Map<String, String> opening = TraceReader.opening(in);
      if (!name.equals(opening.get(Attributes.FILE_NAME))
          || !names.pattern.equals(opening.get(Attributes.NAME_PATTERN))) {
        return null;
      }
      long start =
          number(opening, Attributes.START_EPOCH_MILLIS)
              + TimeUnit.NANOSECONDS.toMillis(number(opening, Attributes.PART_START_NANOS));
      boolean finished = isFinished(file);
      boolean inUse = !finished && (isHeld(in, file, opening) || writerRuns(opening));
      return new OwnTrace(name, file.length(), start, finished, inUse);
    } catch (IOException | NumberFormatException e) {
      return null;
    }
  }

  /**
   * Shows other JVMs that the file is in use, for as long as it is open. A process id cannot, since
   * each container has its own. Returns false if the file system has no locks.
   */
  static boolean lock(FileOutputStream out) {
    try {
      return out.getChannel().tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  /** Whether the process that began a trace with this opening is another one that still runs. */
  private static boolean writerRuns(Map<String, String> opening) {
    long pid = number(opening, Attributes.PID);
    ProcessHandle process = pid == ThisProcess.pid() ? null : ProcessHandle.of(pid).orElse(null);
    return process != null
        && process.info().startInstant().orElse(Instant.EPOCH).toEpochMilli() - CLOCK_SLACK_MILLIS
            <= number(opening, Attributes.START_EPOCH_MILLIS);
  }

  private static boolean isFinished(File file) throws IOException {
    try (FileInputStream in = new FileInputStream(file)) {
      in.skipNBytes(Math.max(0, file.length() - TAIL_BYTES));
      return TraceReader.isFinished(in.readNBytes(TAIL_BYTES + 1));
    }
  }

  /** Closing the stream gives the lock back. Without locks, only a long silence tells. */
  private static boolean isHeld(FileInputStream in, File file, Map<String, String> opening) {
    if (!opening.containsKey(Attributes.LOCKED)) {
      return System.currentTimeMillis() - file.lastModified() < SILENCE_MILLIS;
    }
    try {
      return in.getChannel().tryLock(LOCKED_BYTE, 1, true) == null;
    } catch (IOException | OverlappingFileLockException e) {
      return true;
    }
  }

  private static long number(Map<String, String> opening, String name) {
    return Long.parseLong(opening.getOrDefault(name, "0"));
  }

  /** The oldest first. */
  @Override
  public int compareTo(OwnTrace other) {
    int byTime = Long.compare(startMillis, other.startMillis);
    return byTime != 0 ? byTime : name.compareTo(other.name);
  }
}
