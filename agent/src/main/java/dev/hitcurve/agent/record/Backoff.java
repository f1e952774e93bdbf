package dev.hitcurve.agent.record;

/** Runs a periodic task ever more rarely, and always at a flush that may be a file's last. */
final class Backoff implements Runnable {
  private final Recording recording;
  private final Runnable task;
  private final int longestGap;
  private int flushes;
  private int nextRun = 1;

  Backoff(Recording recording, Runnable task, int longestGap) {
    this.recording = recording;
    this.task = task;
    this.longestGap = longestGap;
  }

  @Override
  public void run() {
    if (++flushes >= nextRun || recording.mayBeLastFlush() || recording.isAboutToRoll()) {
      nextRun = flushes + Math.min(longestGap, 1 + flushes / 4);
      task.run();
    }
  }
}
