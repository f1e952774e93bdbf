package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.support.KernelFiles;
import java.io.File;
import java.util.Objects;

/** What Linux counts of a process's reading. Each is {@link KernelFiles#ABSENT} if it does not. */
record KernelCounts(File process) {
  /** Among the fields of {@code stat} that follow the command's name. */
  private static final int CHILDRENS_FAULTS_FIELD = 8;

  /**
   * Of files, sockets and pipes, by all threads past and present and by children that have ended.
   */
  long bytesRead() {
    return KernelFiles.number(new File(process, "io"), "rchar:");
  }

  long bytesReadByLiveThreads() {
    long sum = 0;
    for (File thread :
        Objects.requireNonNullElse(new File(process, "task").listFiles(), new File[0])) {
      sum += Math.max(0, new KernelCounts(thread).bytesRead());
    }
    return sum;
  }

  /** Changes whenever a child has ended. */
  long childrensFaults() {
    return KernelFiles.statField(new File(process, "stat"), CHILDRENS_FAULTS_FIELD);
  }

  /** By all processes that share its network, on all interfaces. */
  long bytesReceived() {
    long sum = 0;
    for (String line : KernelFiles.lines(new File(process, "net/dev"))) {
      if (line.contains(":")) {
        sum +=
            Math.max(
                0,
                KernelFiles.parse(
                    line.substring(line.lastIndexOf(':') + 1).trim().split(" ", -1)[0]));
      }
    }
    return sum;
  }

  long mappedBytesResident() {
    return KernelFiles.mappedBytesResident(new File(process, "status"));
  }
}
