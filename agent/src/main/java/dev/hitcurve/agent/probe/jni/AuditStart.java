package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.KernelFiles;
import java.io.File;

/** Leaves the loading of the {@link ReadAudit} to the writer's thread, and so out of the start. */
public final class AuditStart implements Runnable {
  private static final int LONGEST_GAP_SECONDS = 5;

  private final Recording recording;

  public AuditStart(Recording recording) {
    this.recording = recording;
  }

  @Override
  public void run() {
    KernelCounts kernel = new KernelCounts(new File("/proc/self"));
    if (kernel.bytesRead() != KernelFiles.ABSENT) {
      recording.profileEverMoreRarely(new ReadAudit(recording, kernel), LONGEST_GAP_SECONDS);
    }
  }
}
