package dev.hitcurve.cli.console;

import dev.hitcurve.support.Progress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Draws a bar on standard error for each task that has lasted a second, and clears it after. */
final class ProgressBars implements Progress {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int COLUMNS = 79;
  private static final int REDRAW_MILLIS = 200;

  @Override
  public Task begin(String task, long total) {
    long start = System.nanoTime();
    var running =
        new Task() {
          private boolean closed;
          private @Nullable ProgressBar bar;
          private long done;

          @Override
          public synchronized void advance(long steps) {
            done += steps;
            if (bar == null && !closed && System.nanoTime() - start > QUIET_NANOS) {
              bar = newBar(task, total, done, Duration.ofNanos(System.nanoTime() - start));
            }
            if (bar != null) {
              bar.stepTo(done);
            }
          }

          @Override
          public synchronized void close() {
            closed = true;
            if (bar != null) {
              bar.close();
            }
          }
        };
    // A single step may take long.
    CompletableFuture.delayedExecutor(QUIET_NANOS + 1, TimeUnit.NANOSECONDS, Runnable::run)
        .execute(() -> running.advance(0));
    return running;
  }

  private static ProgressBar newBar(String task, long total, long done, Duration elapsed) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(total)
        .startsFrom(done, elapsed)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(REDRAW_MILLIS)
        .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
        .continuousUpdate()
        .clearDisplayOnFinish()
        .build();
  }
}
