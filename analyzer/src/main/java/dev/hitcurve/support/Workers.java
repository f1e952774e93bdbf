package dev.hitcurve.support;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs independent replays on several threads, and reports their progress. */
public final class Workers implements AutoCloseable {
  private final ExecutorService pool;
  private final Progress progress;

  public Workers(int threads, Progress progress) {
    this.progress = progress;
    pool =
        Executors.newFixedThreadPool(
            threads, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("replay-%d").build());
  }

  /** Returns the results in the order of the inputs. The work must not call this itself. */
  public <I, R> List<R> map(String title, List<I> inputs, Function<I, R> work) {
    try (Progress.Task task = progress.begin(title, inputs.size())) {
      List<Future<R>> futures = new ArrayList<>();
      for (I input : inputs) {
        futures.add(
            pool.submit(
                () -> {
                  R result = work.apply(input);
                  task.advance(1);
                  return result;
                }));
      }
      return futures.stream().map(Workers::await).toList();
    }
  }

  /** Starts work on the side. */
  public <R> Future<R> start(Supplier<R> work) {
    return pool.submit(work::get);
  }

  /** The work's result, or its own exception. */
  public static <R> R await(Future<R> future) {
    try {
      return Objects.requireNonNull(Futures.getUnchecked(future));
    } catch (UncheckedExecutionException | ExecutionError e) {

      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw e;
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
