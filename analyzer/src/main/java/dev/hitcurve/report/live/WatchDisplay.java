package dev.hitcurve.report.live;

import dev.hitcurve.advice.watch.WatchView;
import java.time.Instant;

/** Shows a watch's figures as they change. */
public interface WatchDisplay {
  void show(WatchView view, Instant now);

  /** Something that has just happened. */
  void note(String message);
}
