package dev.hitcurve.launch;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jline.utils.Signals;

/** Takes Ctrl-C and its like for as long as it is open, so that a command can end in good order. */
public final class StopSignal implements AutoCloseable {
  private final CountDownLatch received = new CountDownLatch(1);
  private final Map<String, Object> handlersBefore = new HashMap<>();

  public StopSignal() {
    for (String name : List.of("INT", "TERM", "HUP")) {
      handlersBefore.put(name, Signals.register(name, received::countDown));
    }
  }

  /** Returns whether a signal has come, after waiting this long at most. */
  public boolean await(Duration patience) {
    try {
      return received.await(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      received.countDown();
      return true;
    }
  }

  @Override
  public void close() {
    handlersBefore.forEach(Signals::unregister);
  }
}
