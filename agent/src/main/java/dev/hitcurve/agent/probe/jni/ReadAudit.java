package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.weave.Weaver;
import dev.hitcurve.agent.write.BytesRead;
import dev.hitcurve.trace.Attributes;
import java.util.concurrent.TimeUnit;

/**
 * Sets the bytes that the hooks saw against those that the kernel says the process read. The
 * difference counts as unseen file I/O if native code holds a file open that would be recorded, or
 * else if nothing innocent can explain it: the network, the JVM itself, or a file that is left out.
 */
final class ReadAudit implements Runnable {
  private static final long MIB = 1 << 20;

  // The JVM reads its container's limits, the headers of libraries, and wake-ups of selectors.
  private static final long OWN_BYTES = 2 * MIB;
  private static final long OWN_BYTES_A_SECOND = 16 << 10;

  /** How much more is put down to the JVM where no file is known to be held. */
  private static final int BENEFIT_OF_THE_DOUBT = 8;

  private static final long MAPPED_BYTES_PER_LOOK = 4 * MIB;

  private final Recording recording;
  private final KernelCounts kernel;
  private final HeldFiles held;
  private final long startNanos = System.nanoTime();

  // The hooks' counts come first here and last later on, so that no read in between looks unseen.
  private final long firstRecorded = recorded();
  private final long firstLeftOut = BytesRead.LEFT_OUT.sum();
  private final long firstSeen = seen();
  private final long firstModuleBytes = Weaver.moduleBytes();
  private final long firstRead;
  private final long firstReceived;
  private final long firstOfLiveThreads;

  private long children;
  private long unmeasured = BytesRead.unmeasuredReads();
  private long difference;
  private long excused;
  private long provenByThreads;
  private long differenceAtLook;
  private long mappedAtLook;

  ReadAudit(Recording recording, KernelCounts kernel) {
    this.recording = recording;
    this.kernel = kernel;
    held = new HeldFiles(kernel.process());
    children = kernel.childrensFaults();
    firstRead = kernel.bytesRead();
    firstReceived = kernel.bytesReceived();
    boolean attached = recording.description().get(Attributes.ATTACHED) != null;
    firstOfLiveThreads = attached ? kernel.bytesReadByLiveThreads() : firstRead;
    mappedAtLook = attached ? 0 : kernel.mappedBytesResident();
  }

  @Override
  public void run() {
    long unexplained = unexplained();
    long mapped = kernel.mappedBytesResident();
    if (difference - differenceAtLook > MIB || mapped - mappedAtLook > MAPPED_BYTES_PER_LOOK) {
      differenceAtLook = difference;
      mappedAtLook = mapped;
      held.look();
    }
    Description trace = recording.description();
    trace.set(Attributes.RECORDED_READ_BYTES, recorded() - firstRecorded);
    trace.set(Attributes.LEFT_OUT_READ_BYTES, BytesRead.LEFT_OUT.sum() - firstLeftOut);
    trace.set(
        Attributes.UNSEEN_READ_BYTES,
        isSuspect(unexplained - (Weaver.moduleBytes() - firstModuleBytes)) ? unexplained : 0);
    // A file may have been used only during the delay.
    held.describe(trace, recording.options().delayNanos() == 0);
  }

  /**
   * The kernel adds a child's reads to its parent's as the child ends. So such a stretch is left
   * out, as is one with a read of unknown length, unless the threads' own counts prove more.
   */
  private long unexplained() {
    long before = difference;
    difference = kernel.bytesRead() - firstRead - (seen() - firstSeen);
    long childrenNow = kernel.childrensFaults();
    long unmeasuredNow = BytesRead.unmeasuredReads();
    if (childrenNow != children || unmeasuredNow != unmeasured) {
      excused += Math.max(0, difference - before);
    }
    if (childrenNow != children && unmeasuredNow == 0 && difference - before > MIB) {
      provenByThreads =
          Math.max(
              provenByThreads,
              kernel.bytesReadByLiveThreads() - firstOfLiveThreads - (seen() - firstSeen));
    }
    children = childrenNow;
    unmeasured = unmeasuredNow;
    return Math.max(difference - excused, provenByThreads);
  }

  private boolean isSuspect(long unexplained) {
    long own =
        OWN_BYTES
            + OWN_BYTES_A_SECOND * TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
    if (held.any()) {
      return unexplained > own;
    }
    long beyond = unexplained - BENEFIT_OF_THE_DOUBT * own;
    return beyond > 0
        && recording.options().files().isEmpty()
        && recording.options().exclude().isEmpty()
        && beyond > kernel.bytesReceived() - firstReceived;
  }

  private static long recorded() {
    return BytesRead.RECORDED.sum() + (NativeLibrary.isLoaded() ? NativeLibrary.bytesRead() : 0);
  }

  private static long seen() {
    return recorded() + BytesRead.LEFT_OUT.sum() + BytesRead.SOCKETS.sum();
  }
}
