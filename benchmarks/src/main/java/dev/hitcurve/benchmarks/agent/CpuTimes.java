package dev.hitcurve.benchmarks.agent;

import java.io.IOException;

/**
 * A JVM's CPU time in nanoseconds, from Linux's scheduler. The process's own total moves in steps
 * of 10 ms.
 *
 * @param foreground the application's
 * @param compilers the JIT
 * @param background all other threads, among them an agent's
 * @param ended threads that are gone, give or take those steps
 */
record CpuTimes(long foreground, long compilers, long background, long ended) {
  private static final long ROUNDING_NANOS = 60_000_000;

  static CpuTimes of(Process process) throws IOException {
    long foreground = 0;
    long compilers = 0;
    long background = 0;
    for (JvmThread thread : JvmThread.allOf(process)) {
      if (thread.isForeground()) {
        foreground += thread.cpuNanos();
      } else if (thread.isCompiler()) {
        compilers += thread.cpuNanos();
      } else {
        background += thread.cpuNanos();
      }
    }
    long total = process.info().totalCpuDuration().orElseThrow().toNanos();
    return new CpuTimes(
        foreground, compilers, background, total - foreground - compilers - background);
  }

  CpuTimes since(CpuTimes earlier) {
    if (ended - earlier.ended > ROUNDING_NANOS) {
      throw new IllegalStateException("a thread has ended, so its time would not be counted");
    }
    return new CpuTimes(
        foreground - earlier.foreground,
        compilers - earlier.compilers,
        background - earlier.background,
        ended - earlier.ended);
  }
}
