package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.support.HeapAllowance;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The descriptor table of each thread. Threads whose start the log does not show share the first
 * table, as those of one attached process do.
 */
final class Processes {
  /** On standard error, strace prints no pid while it follows only one thread. */
  static final int UNNAMED = 0;

  private static final int BYTES_PER_ENTRY = 128;
  private static final Pattern SPAWN = Pattern.compile("(clone3?|v?fork)\\(");

  /** With the file in the key, processes that we cannot tell apart seldom collide. */
  record Slot(int descriptor, ImportedFiles.File file) {}

  /** What the threads of a process share. */
  final class Descriptors {
    private final Map<Slot, OpenFile> open = new HashMap<>();
    private int threads;
    @Nullable String directory;

    @Nullable OpenFile get(Slot slot) {
      return open.get(slot);
    }

    void put(Slot slot, OpenFile file) {
      allowance.charge(open.put(slot, file) == null ? BYTES_PER_ENTRY : 0);
    }

    void close(Slot slot) {
      allowance.charge(open.remove(slot) == null ? 0 : -BYTES_PER_ENTRY);
    }
  }

  private final HeapAllowance allowance =
      new HeapAllowance("the processes and their descriptors", 8);
  private final Descriptors first = new Descriptors();
  private final Map<Integer, Descriptors> byPid = new HashMap<>();
  private final Set<Integer> running = new HashSet<>();
  private final Map<Integer, String> suspended = new HashMap<>();

  /** The threads that are inside a call that starts another, and whether its child has shown. */
  private final Map<Integer, Boolean> spawning = new LinkedHashMap<>();

  private boolean childHasShown;

  Descriptors of(int pid) {
    if (pid == UNNAMED) {
      return running.size() == 1 ? of(running.iterator().next()) : first;
    }
    running.add(pid);
    Descriptors known = byPid.get(pid);
    if (known != null) {
      return known;
    }
    // A child often runs before its parent's call has returned.
    for (Map.Entry<Integer, Boolean> parent : spawning.entrySet()) {
      if (!parent.getValue()) {
        parent.setValue(true);
        return start(
            pid,
            byPid.getOrDefault(parent.getKey(), first),
            suspended.getOrDefault(parent.getKey(), ""));
      }
    }
    return enter(pid, first);
  }

  /** {@code call} has just returned {@code child} to the parent. */
  void spawned(Descriptors parent, int child, String call) {
    if (!running.contains(child) && !childHasShown) {
      start(child, parent, call);
    }
    childHasShown = false;
  }

  void suspend(int pid, String call) {
    of(pid);
    resume(pid, false);
    allowance.charge(BYTES_PER_ENTRY + 2L * call.length());
    suspended.put(pid, call);
    if (SPAWN.matcher(call).lookingAt()) {
      spawning.put(pid, false);
    }
  }

  /**
   * The start of the thread's unfinished call, which may have been printed with or without a pid.
   */
  @Nullable String resume(int pid) {
    if (suspended.containsKey(pid)) {
      return resume(pid, true);
    }
    if (pid == UNNAMED) {
      return suspended.size() == 1 ? resume(suspended.keySet().iterator().next(), true) : null;
    }
    if (!byPid.containsKey(pid) && suspended.containsKey(UNNAMED)) {
      enter(pid, first);
    }
    return resume(UNNAMED, true);
  }

  void exit(int pid) {
    resume(pid, false);
    running.remove(pid);
    Descriptors process = byPid.remove(pid);
    if (process != null) {
      allowance.charge(-BYTES_PER_ENTRY);
      if (--process.threads == 0 && process != first) {
        allowance.charge((long) -BYTES_PER_ENTRY * process.open.size());
      }
    }
  }

  private @Nullable String resume(int pid, boolean returns) {
    String call = suspended.remove(pid);
    allowance.charge(call == null ? 0 : -BYTES_PER_ENTRY - 2L * call.length());
    childHasShown = Boolean.TRUE.equals(spawning.remove(pid)) && returns;
    return call;
  }

  private Descriptors start(int pid, Descriptors parent, String call) {
    if (call.contains("CLONE_FILES")) {
      return enter(pid, parent);
    }
    var child = new Descriptors();
    parent.open.forEach(child::put);
    child.directory = parent.directory;
    return enter(pid, child);
  }

  private Descriptors enter(int pid, Descriptors process) {
    process.threads++;
    allowance.charge(byPid.put(pid, process) == null ? BYTES_PER_ENTRY : 0);
    return process;
  }
}
