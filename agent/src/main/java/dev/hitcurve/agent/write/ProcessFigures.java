package dev.hitcurve.agent.write;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import jdk.internal.misc.VM;

/** What Linux knows of the process: its real disk reads, its memory and the limit on it. */
final class ProcessFigures implements Runnable {
  /** The first version of control groups gives a huge number for no limit. */
  private static final long UNLIMITED = 1L << 60;

  /** Among the fields of {@code stat} that follow the command's name. */
  private static final int MAJOR_FAULTS_FIELD = 9;

  private final Description recording;
  private final File root;
  private final long earlierReadBytes;
  private final long earlierFaults;
  private boolean limitRead;
  private long heapTouched;

  /** The root of the file system is a parameter for tests. */
  ProcessFigures(Description recording, File root) {
    this.recording = recording;
    this.root = root;
    boolean attached = recording.get(Attributes.ATTACHED) != null;
    earlierReadBytes = attached ? Math.max(0, readBytes()) : 0;
    earlierFaults = attached ? Math.max(0, majorFaults()) : 0;
  }

  @Override
  public void run() {
    setIfKnown(Attributes.DISK_READ_BYTES, readBytes() - earlierReadBytes);
    setIfKnown(Attributes.MAJOR_FAULTS, majorFaults() - earlierFaults);
    // Mapped files are resident too, but as page cache.
    long resident = KernelFiles.number(own("status"), "RssAnon:") * 1024;
    setIfKnown(Attributes.RESIDENT_BYTES, resident);
    Runtime jvm = Runtime.getRuntime();
    long committed = jvm.totalMemory();
    heapTouched = Math.min(committed, Math.max(heapTouched, committed - jvm.freeMemory()));
    setIfKnown(Attributes.HEAP_RESIDENT_BYTES, Math.min(heapTouched, resident));
    if (!limitRead) {
      limitRead = true;
      setIfKnown(Attributes.HEAP_OPTION_BYTES, heapOption());
      long limit = memoryLimit();
      setIfKnown(Attributes.MEMORY_LIMIT_BYTES, limit < UNLIMITED ? limit : KernelFiles.ABSENT);
    }
  }

  /** Some collectors report less than {@code -Xmx} as the heap's limit. */
  private static long heapOption() {
    long bytes = KernelFiles.ABSENT;
    try {
      for (String argument : VM.getRuntimeArguments()) {
        if (argument.startsWith("-Xmx") || argument.startsWith("-XX:MaxHeapSize=")) {
          String size = argument.substring(Math.max("-Xmx".length(), argument.indexOf('=') + 1));
          int unit = 1 + "kmgt".indexOf(Character.toLowerCase(size.charAt(size.length() - 1)));
          bytes =
              KernelFiles.parse(size.substring(0, size.length() - Math.min(1, unit)))
                  << (10 * unit);
        }
      }
    } catch (LinkageError | RuntimeException e) {
      // Another JVM may keep its arguments elsewhere.
    }
    return bytes;
  }

  private long readBytes() {
    return KernelFiles.number(own("io"), "read_bytes:");
  }

  private long majorFaults() {
    String stat = String.join(" ", KernelFiles.lines(own("stat")));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", -1);
    return fields.length > MAJOR_FAULTS_FIELD
        ? KernelFiles.parse(fields[MAJOR_FAULTS_FIELD])
        : KernelFiles.ABSENT;
  }

  private long memoryLimit() {
    long lowest = UNLIMITED;
    for (String line : KernelFiles.lines(own("cgroup"))) {
      String[] group = line.split(":", 3);
      if (group.length == 3 && group[1].isEmpty()) {
        lowest = Math.min(lowest, lowestAbove("sys/fs/cgroup", group[2], "memory.max"));
      } else if (group.length == 3 && ("," + group[1] + ",").contains(",memory,")) {
        lowest =
            Math.min(
                lowest, lowestAbove("sys/fs/cgroup/memory", group[2], "memory.limit_in_bytes"));
      }
    }
    return lowest;
  }

  /** A parent's limit binds too, and a container may have its own group mounted as the top. */
  private long lowestAbove(String mount, String group, String file) {
    long lowest = UNLIMITED;
    for (File level = new File(group); level != null; level = level.getParentFile()) {
      long limit = KernelFiles.number(new File(root, mount + level + "/" + file), "");
      lowest = limit < 0 ? lowest : Math.min(lowest, limit);
    }
    return lowest;
  }

  private File own(String name) {
    return new File(root, "proc/self/" + name);
  }

  private void setIfKnown(String attribute, long value) {
    if (value >= 0) {
      recording.set(attribute, value);
    }
  }
}
