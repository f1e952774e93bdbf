package dev.hitcurve.software.hosts;

import java.util.concurrent.Executor;

/** For a configuration file to name. */
public final class SameThread implements Executor {
  @Override
  public void execute(Runnable task) {
    task.run();
  }
}
