package dev.hitcurve.agent.output;

import dev.hitcurve.agent.support.BuiltInFiles;
import dev.hitcurve.agent.support.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps the traces of one name within {@code maxtotal}, by deleting the oldest before a write. */
final class Retention {
  /** A volume's limit counts whole blocks. */
  private static final long BLOCK_BYTES = 4096;

  // These bound the memory, however many files there are.
  private static final int MOST_REMEMBERED = 1 << 13;
  private static final int MOST_CANDIDATES = 1 << 10;

  /** Other JVMs may write here too, so the folder is read again, for a hundredth of the time. */
  private static final int PAUSE_PER_LOOK = 100;

  private static final int LOOKS_PER_TOTAL = 16;

  private final TraceNames names;
  private final long limit;
  private final TreeSet<OwnTrace> oldest = new TreeSet<>();
  private Map<String, OwnTrace> finished = new HashMap<>();
  private boolean moreCandidates;
  private long othersBytes;
  private String open = "";
  private long openBytes;
  private long bytesAtLook;
  private long nextLookAt = System.nanoTime();
  private boolean complained;

  Retention(TraceNames names, long limit) {
    this.names = names;
    this.limit = limit;
  }

  /** Makes room for a new file, when none of this recording's is open. */
  void prepare() {
    open = "";
    openBytes = 0;
    look();
    trim();
  }

  /** This file is never examined, since closing any descriptor of it would undo its lock. */
  void began(String name) {
    open = name;
    // It may have replaced one that was counted.
    nextLookAt = System.nanoTime();
  }

  /** Makes room for this much more in the open file. */
  void admit(long bytes) {
    openBytes += bytes;
    if (System.nanoTime() - nextLookAt >= 0 || openBytes - bytesAtLook > limit / LOOKS_PER_TOTAL) {
      look();
    }
    trim();
  }

  private void trim() {
    boolean progress = false;
    while (othersBytes + inBlocks(Math.max(1, openBytes)) > limit) {
      OwnTrace victim = oldest.pollFirst();
      if (victim != null) {
        progress |= delete(victim);
      } else if (moreCandidates && progress) {
        progress = false;
        look();
      } else {
        return;
      }
    }
  }

  /** What has the name now may not be what had it at the last look. */
  private boolean delete(OwnTrace victim) {
    File file = new File(names.directory, victim.name());
    finished.remove(victim.name());
    OwnTrace now = OwnTrace.examine(names, victim.name());
    if (now != null && (now.inUse() || now.startMillis() != victim.startMillis())) {
      return false;
    }
    if (now != null && !file.delete() && file.exists()) {
      if (!complained) {
        complained = true;
        Console.say("cannot delete " + file + " to keep within maxtotal");
      }
      return false;
    }
    othersBytes -= inBlocks(victim.bytes());
    return true;
  }

  private void look() {
    long start = System.nanoTime();
    Map<String, OwnTrace> known = finished;
    finished = new HashMap<>();
    oldest.clear();
    moreCandidates = false;
    othersBytes = 0;
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(BuiltInFiles.path(names.directory.getPath()))) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (names.fits(name, 0) && !name.equals(open)) {
          add(known.containsKey(name) ? known.get(name) : OwnTrace.examine(names, name));
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      if (!complained && names.directory.isDirectory()) {
        complained = true;
        Console.say("cannot list " + names.directory + " to keep within maxtotal");
      }
    }
    bytesAtLook = openBytes;
    nextLookAt = start + PAUSE_PER_LOOK * (System.nanoTime() - start);
  }

  private void add(@Nullable OwnTrace trace) {
    if (trace == null) {
      return;
    }
    othersBytes += inBlocks(trace.bytes());
    if (trace.finished() && finished.size() < MOST_REMEMBERED) {
      finished.put(trace.name(), trace);
    }
    if (!trace.inUse() && oldest.add(trace) && oldest.size() > MOST_CANDIDATES) {
      oldest.pollLast();
      moreCandidates = true;
    }
  }

  private static long inBlocks(long bytes) {
    return (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
  }
}
