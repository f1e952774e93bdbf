package dev.hitcurve.cli.watch;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.hitcurve.advice.watch.Watch;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.launch.StopSignal;
import dev.hitcurve.report.live.WatchDisplay;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;

/** Reads, publishes and shows, again and again. */
public final class WatchLoop {
  private static final Duration PAUSE = Duration.ofMillis(500);

  /** Counters that rise with the reading of old files would look like traffic. */
  private static final Duration FIRST_SCRAPE_WAITS = Duration.ofSeconds(5);

  private final Watch watch;
  private final WatchDisplay display;
  private final Duration interval;
  private final CountDownLatch caughtUp = new CountDownLatch(1);
  private final long startNanos = System.nanoTime();
  private volatile WatchView view = WatchView.EMPTY;

  public WatchLoop(Watch watch, WatchDisplay display, Duration interval) {
    this.watch = watch;
    this.display = display;
    this.interval = interval;
  }

  /** For other threads. */
  public WatchView view() {
    var unused =
        Uninterruptibles.awaitUninterruptibly(
            caughtUp, FIRST_SCRAPE_WAITS.minusNanos(System.nanoTime() - startNanos));
    return view;
  }

  /** Returns when a signal comes, or the condition holds. */
  public void run(StopSignal stop, BooleanSupplier isOver) {
    long shownAt = System.nanoTime() - interval.toNanos();
    boolean more;
    do {
      WatchView.State before = view.state();
      more = readOn();
      boolean justEnded = view.state() == WatchView.State.FINISHED && before != view.state();
      if (justEnded || System.nanoTime() - shownAt >= interval.toNanos()) {
        shownAt = System.nanoTime();
        display.show(view, Instant.now());
      }
    } while (!stop.await(more ? Duration.ZERO : PAUSE) && !isOver.getAsBoolean());
  }

  /** Shows what a recording wrote as it ended. */
  public void finish() {
    readOn();
    display.show(view, Instant.now());
  }

  private boolean readOn() {
    boolean more = watch.read(PAUSE);
    view = watch.view();
    if (!more) {
      caughtUp.countDown();
    }
    return more;
  }
}
