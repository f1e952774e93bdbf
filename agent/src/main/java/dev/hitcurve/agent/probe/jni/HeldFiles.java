package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.probe.file.FileFacts;
import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that would be recorded, and that something other than Java holds open for reading. */
final class HeldFiles {
  /** A bound on one look. With more descriptors, looks take turns. */
  private static final int MOST_DESCRIPTORS = 4096;

  // The columns of /proc/self/maps.
  private static final int RANGE = 0;
  private static final int PATH = 5;

  private final File process;
  private final String jdk = System.getProperty("java.home") + File.separator;
  private int looks;
  private @Nullable FileFacts largest;
  private long bytes;
  private long mappedBytes;

  HeldFiles(File process) {
    this.process = process;
  }

  boolean any() {
    return largest != null;
  }

  void describe(Description trace, boolean named) {
    if (largest != null) {
      trace.set(Attributes.NATIVE_FILE_BYTES, bytes);
      trace.set(Attributes.NATIVE_MAPPED_BYTES, mappedBytes);
      if (named) {
        trace.set(Attributes.NATIVE_FILE, largest.name());
      }
    }
  }

  void look() {
    Map<String, Long> sizes = new HashMap<>();
    for (FileFacts file : find()) {
      sizes.put(file.path(), file.inode().size());
      if (largest == null || file.inode().size() > largest.inode().size()) {
        largest = file;
      }
    }
    long sum = 0;
    for (long size : sizes.values()) {
      sum += size;
    }
    bytes = Math.max(bytes, sum);
    mappedBytes = Math.max(mappedBytes, sizes.isEmpty() ? 0 : mapped(sizes));
  }

  /** Java's descriptors are listed before and after, since they come and go meanwhile. */
  private List<FileFacts> find() {
    Set<Integer> ofJava = FileTracker.descriptorsOfJava();
    String[] names = Objects.requireNonNullElse(new File(process, "fd").list(), new String[0]);
    int step = 1 + names.length / MOST_DESCRIPTORS;
    Map<Integer, FileFacts> found = new HashMap<>();
    for (int i = looks++ % step; i < names.length; i += step) {
      int fd = Integer.parseInt(names[i]);
      FileFacts file = ofJava.contains(fd) ? null : FileTracker.examine(fd);
      if (file != null && file.inode().size() > 0 && !isTheJvms(file.path())) {
        found.put(fd, file);
      }
    }
    found.keySet().removeAll(FileTracker.descriptorsOfJava());
    List<FileFacts> files = new ArrayList<>();
    for (Map.Entry<Integer, FileFacts> each : found.entrySet()) {
      FileFacts still = FileTracker.examine(each.getKey());
      if (still != null
          && still.path().equals(each.getValue().path())
          && isReadable(each.getKey())) {
        files.add(still);
      }
    }
    return files;
  }

  private boolean isTheJvms(String path) {
    return path.startsWith(jdk)
        || path.contains("/hsperfdata_")
        || path.endsWith(".jfr")
        || path.endsWith(".jsa");
  }

  /** The flags are in octal, so that their last digit is the access mode. 1 is for writing only. */
  private boolean isReadable(int fd) {
    for (String line : KernelFiles.lines(new File(process, "fdinfo/" + fd))) {
      if (line.startsWith("flags:")) {
        return !line.endsWith("1");
      }
    }
    return false;
  }

  /** A mapping may reach far beyond the end of its file. */
  private long mapped(Map<String, Long> sizes) {
    Map<String, Long> left = new HashMap<>(sizes);
    long sum = 0;
    for (String line : KernelFiles.lines(new File(process, "maps"))) {
      String[] columns = line.contains("/") ? line.split(" +", PATH + 1) : new String[0];
      Long size = columns.length > PATH ? left.get(columns[PATH]) : null;
      if (size != null) {
        String[] ends = columns[RANGE].split("-", 2);
        long part =
            Math.min(
                size, Long.parseUnsignedLong(ends[1], 16) - Long.parseUnsignedLong(ends[0], 16));
        left.put(columns[PATH], size - part);
        sum += part;
      }
    }
    return sum;
  }
}
