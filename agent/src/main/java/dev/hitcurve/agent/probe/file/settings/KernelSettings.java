package dev.hitcurve.agent.probe.file.settings;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Describes the kernel, and the read-ahead of each device that holds a recorded file. Hooks name
 * the devices, and the writer's thread asks about them.
 */
public final class KernelSettings implements Runnable {
  private static final int MOST_DEVICES = 100;

  private final Description stream;
  private final File root;
  private final Set<String> devices = new HashSet<>();
  private final List<String> unasked = new ArrayList<>();
  private boolean described;

  /** The root of the file system is a parameter for tests. */
  public KernelSettings(Description stream, File root) {
    this.stream = stream;
    this.root = root;
  }

  /** Takes an {@code st_dev}, and returns it as {@code MAJOR:MINOR}. */
  public synchronized String nameOf(long device) {
    long major = (device >>> 8 & 0xfff) | (device >>> 32 & ~0xfffL);
    long minor = (device & 0xff) | (device >>> 12 & 0xffffff00L);
    String name = major + ":" + minor;
    if (devices.size() < MOST_DEVICES && devices.add(name)) {
      unasked.add(name);
    }
    return name;
  }

  @Override
  public void run() {
    if (!described) {
      described = true;
      describeKernel();
    }
    for (String device : takeUnasked()) {
      long kib = KernelFiles.number(file("sys/class/bdi/" + device + "/read_ahead_kb"), "");
      if (kib == KernelFiles.ABSENT) {
        // A partition has the setting of its disk.
        kib = KernelFiles.number(file("sys/dev/block/" + device + "/../queue/read_ahead_kb"), "");
      }
      if (kib >= 0) {
        stream.set(Attributes.READ_AHEAD_PREFIX + device, kib << 10);
      }
    }
  }

  private void describeKernel() {
    List<String> release = KernelFiles.lines(file("proc/sys/kernel/osrelease"));
    if (!release.isEmpty()) {
      stream.set(Attributes.KERNEL_RELEASE, release.get(0));
    }
    // The switch is the lowest bit of a hexadecimal mask.
    List<String> mask = KernelFiles.lines(file("sys/kernel/mm/lru_gen/enabled"));
    if (!mask.isEmpty() && mask.get(0).startsWith("0x")) {
      char last = mask.get(0).charAt(mask.get(0).length() - 1);
      stream.set(Attributes.MGLRU, Boolean.toString(Character.digit(last, 16) % 2 == 1));
      return;
    }
    // A kernel that shows its other settings was built without this one. A sandbox shows none.
    String[] others = file("sys/kernel/mm").list();
    if (others != null && others.length > 0 && !List.of(others).contains("lru_gen")) {
      stream.set(Attributes.MGLRU, "false");
    }
  }

  private synchronized List<String> takeUnasked() {
    List<String> taken = new ArrayList<>(unasked);
    unasked.clear();
    return taken;
  }

  private File file(String path) {
    return new File(root, path);
  }
}
