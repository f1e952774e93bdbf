package dev.hitcurve.agent.write;

import dev.hitcurve.agent.support.KernelFiles;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * The control group whose memory limit binds the process: its own, or a parent.
 *
 * @param isOwn whether it is the process's own, and so its container
 */
record ControlGroup(File directory, boolean firstVersion, long limit, boolean isOwn) {
  /** The first version of control groups gives a huge number for no limit. */
  private static final long UNLIMITED = 1L << 60;

  /** Null if there is no limit. */
  static @Nullable ControlGroup limiting(File root) {
    ControlGroup lowest = null;
    for (String line : KernelFiles.lines(new File(root, "proc/self/cgroup"))) {
      String[] group = line.split(":", 3);
      boolean first = group.length == 3 && ("," + group[1] + ",").contains(",memory,");
      if (!first && !(group.length == 3 && group[1].isEmpty())) {
        continue;
      }
      // A container may have its own group mounted as the top, so that the lower levels are absent.
      boolean own = true;
      for (File level = new File(group[2]); level != null; level = level.getParentFile()) {
        File directory = new File(root, (first ? "sys/fs/cgroup/memory" : "sys/fs/cgroup") + level);
        long limit =
            KernelFiles.number(
                new File(directory, first ? "memory.limit_in_bytes" : "memory.max"), "");
        if (limit >= 0 && limit < (lowest == null ? UNLIMITED : lowest.limit)) {
          lowest = new ControlGroup(directory, first, limit, own);
        }
        own &= !directory.isDirectory();
      }
    }
    return lowest;
  }

  /** All that counts against the limit and is not page cache. Negative if unknown. */
  long heldBytes() {
    long used =
        KernelFiles.number(
            new File(directory, firstVersion ? "memory.usage_in_bytes" : "memory.current"), "");
    long cached = statistic("active_file") + statistic("inactive_file");
    return used < 0 || cached < 0 ? KernelFiles.ABSENT : used - cached;
  }

  /** The own memory of its processes, and files in memory file systems. */
  long processBytes() {
    return statistic(firstVersion ? "rss" : "anon") + statistic("shmem");
  }

  private long statistic(String name) {
    return KernelFiles.number(
        new File(directory, "memory.stat"), (firstVersion ? "total_" : "") + name + " ");
  }
}
