package dev.hitcurve.agent.write;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** What Linux knows of the process: its real disk reads, its memory and the limit on it. */
final class ProcessFigures implements Runnable {
  /** Among the fields of {@code stat} that follow the command's name. */
  private static final int MAJOR_FAULTS_FIELD = 9;

  private final Description recording;
  private final File root;
  private final File status;
  private final boolean attached;
  private final long earlierReadBytes;
  private final long earlierFaults;
  private final long mappedCode;
  private final long startNanos = System.nanoTime();
  private boolean settingsRead;
  private boolean pretouched;

  /** ZGC keeps its heap in shared memory, which counts as mapped. */
  private boolean heapIsShared;

  private @Nullable GroupFigures group;
  private long heapTouched;
  private long peakHeapTouched;
  private long peakResident;
  private long peakBeyondHeap;
  private long peakMapped;

  /** The root of the file system is a parameter for tests. */
  ProcessFigures(Description recording, File root) {
    this.recording = recording;
    this.root = root;
    status = own("status");
    attached = recording.get(Attributes.ATTACHED) != null;
    earlierReadBytes = attached ? Math.max(0, readBytes()) : 0;
    earlierFaults = attached ? Math.max(0, majorFaults()) : 0;
    mappedCode = attached ? 0 : Math.max(0, KernelFiles.mappedBytesResident(status));
  }

  @Override
  public void run() {
    setIfKnown(Attributes.DISK_READ_BYTES, readBytes() - earlierReadBytes);
    setIfKnown(Attributes.MAJOR_FAULTS, majorFaults() - earlierFaults);
    if (!settingsRead) {
      settingsRead = true;
      readSettings();
    }
    // Mapped files are resident too, but as page cache.
    long resident = kibibytes("RssAnon:");
    if (resident >= 0) {
      describeMemory(resident);
    }
    if (group != null) {
      group.describe(
          recording,
          resident + (heapIsShared ? Runtime.getRuntime().totalMemory() : 0),
          System.nanoTime());
    }
  }

  private void readSettings() {
    // Some collectors report less than -Xmx as the heap's limit.
    setIfKnown(Attributes.HEAP_OPTION_BYTES, JvmFlags.bytes("-Xmx", "-XX:MaxHeapSize="));
    setIfKnown(Attributes.DIRECT_OPTION_BYTES, JvmFlags.bytes("-XX:MaxDirectMemorySize="));
    pretouched = JvmFlags.isOn("AlwaysPreTouch");
    heapIsShared = JvmFlags.isOn("UseZGC");
    ControlGroup limiting = ControlGroup.limiting(root);
    group = limiting == null ? null : new GroupFigures(limiting, startNanos);
  }

  /**
   * Memory beside the heap is taken at its peak, since a native library has often freed its own by
   * the end. Nothing tells how much of the heap is resident, so the most that was in use stands in.
   */
  private void describeMemory(long resident) {
    Runtime jvm = Runtime.getRuntime();
    long committed = jvm.totalMemory();
    long used = pretouched ? committed : committed - jvm.freeMemory();
    heapTouched = heapIsShared ? 0 : Math.min(committed, Math.max(heapTouched, used));
    peakHeapTouched = Math.max(peakHeapTouched, heapTouched);
    peakMapped = Math.max(peakMapped, KernelFiles.mappedBytesResident(status));
    peakResident =
        Math.max(
            peakResident,
            attached ? resident : Math.max(resident, kibibytes("VmHWM:") - peakMapped));
    peakBeyondHeap = Math.max(peakBeyondHeap, resident - committed);
    long beside = Math.max(resident - heapTouched, peakResident - peakHeapTouched);
    recording.set(Attributes.RESIDENT_BYTES, resident);
    recording.set(Attributes.HEAP_RESIDENT_BYTES, Math.min(heapTouched, resident));
    recording.set(Attributes.OTHER_RESIDENT_BYTES, Math.max(beside, peakBeyondHeap));
    recording.set(Attributes.MAPPED_RESIDENT_BYTES, Math.max(0, peakMapped - mappedCode));
  }

  private long kibibytes(String label) {
    return KernelFiles.number(status, label) * 1024;
  }

  private long readBytes() {
    return KernelFiles.number(own("io"), "read_bytes:");
  }

  private long majorFaults() {
    return KernelFiles.statField(own("stat"), MAJOR_FAULTS_FIELD);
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
