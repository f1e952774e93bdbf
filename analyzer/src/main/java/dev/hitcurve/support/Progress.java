package dev.hitcurve.support;

/** Hears how far long work has come. Calls may come from any thread. */
public interface Progress {
  Progress SILENT = (task, total) -> new Task() {};

  /** Starts a task of {@code total} steps; -1 when that is unknown. */
  Task begin(String task, long total);

  /** One piece of long work. */
  interface Task extends AutoCloseable {
    default void advance(long steps) {}

    @Override
    default void close() {}
  }
}
