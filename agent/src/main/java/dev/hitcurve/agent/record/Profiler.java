package dev.hitcurve.agent.record;

import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.agent.support.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that does for hooks whatever is more than hashing: it reads stacks and settings, and
 * measures objects. Handing it a task takes no lock, and tasks run in the order in which they came.
 */
public final class Profiler implements Runnable {
  /** The weight of the waiting tasks at which those that can be left out are. */
  private static final int BUSY_WEIGHT = 4096;

  private static final long IDLE_NANOS = 1_000_000_000;
  private static final long POLL_NANOS = 200_000;
  private static final long LATEST = Memory.offset(Profiler.class, "latest");

  private final Recording recording;
  private final Thread thread = Threads.create("hitcurve-profiler", this);
  private final AtomicInteger waiting = new AtomicInteger();
  private final List<Runnable> repeated = new ArrayList<>();
  private final List<Task> chores = new ArrayList<>();
  private volatile @Nullable Task latest;
  private volatile boolean ended;

  /** Something for the profiling thread to do, once. */
  public abstract static class Task {
    /** The weight of a task that holds a stack trace. Most others weigh 1. */
    public static final int STACK = 8;

    private final int weight;
    private @Nullable Task next;
    private volatile boolean done;

    protected Task(int weight) {
      this.weight = weight;
    }

    protected abstract void run();
  }

  /** Shows that all tasks before it have run. */
  private static final class Mark extends Task {
    Mark() {
      super(0);
    }

    @Override
    protected void run() {}
  }

  private final class Round extends Task {
    Round() {
      super(1);
    }

    @Override
    protected void run() {
      for (Runnable task : repeatedTasks()) {
        task.run();
      }
    }
  }

  Profiler(Recording recording) {
    this.recording = recording;
  }

  /** Whether a task that is only a sample should be left out. */
  public boolean isBusy() {
    return waiting.get() >= BUSY_WEIGHT;
  }

  /** Whether no more should be asked of it at all. */
  public boolean isSwamped() {
    return waiting.get() >= 16 * BUSY_WEIGHT;
  }

  /** Has the task run within a second. Waking the thread would cost more than most tasks do. */
  public void later(Task task) {
    Task before;
    do {
      before = latest;
      task.next = before;
    } while (!Memory.compareAndSet(this, LATEST, before, task));
    if (waiting.addAndGet(task.weight) >= BUSY_WEIGHT / 4) {
      LockSupport.unpark(thread);
    }
  }

  public void soon(Task task) {
    later(task);
    LockSupport.unpark(thread);
  }

  /** Adds to what each round does. */
  synchronized void everyRound(Runnable task) {
    repeated.add(task);
  }

  private synchronized List<Runnable> repeatedTasks() {
    return new ArrayList<>(repeated);
  }

  /** The writer asks for one with each flush. */
  public void round() {
    if (recording.mayBeLastFlush() || !isBusy()) {
      soon(new Round());
    }
  }

  /** From one task, queues a long one without weight, which has to {@link #attend} as it goes. */
  public void whenIdle(Task chore) {
    chores.add(chore);
  }

  /** On the profiling thread, runs the tasks that are waiting. Returns whether there were any. */
  public boolean attend() {
    Task task = latest == null ? null : takeAll();
    boolean any = task != null;
    while (task != null && !ended) {
      Task next = task.next;
      task.next = null;
      perform(task);
      task = next;
    }
    return any;
  }

  /** Waits for the tasks so far, but no longer than this. Returns whether they have run. */
  public boolean catchUp(long patienceNanos) {
    if (waiting.get() == 0 || Thread.currentThread() == thread) {
      return waiting.get() == 0;
    }
    Task mark = new Mark();
    soon(mark);
    long start = System.nanoTime();
    while (!mark.done && !ended && System.nanoTime() - start < patienceNanos) {
      if (Threads.isAgents()) {
        Threads.pause(POLL_NANOS);
      } else {
        Threads.stepAside();
      }
    }
    return mark.done;
  }

  public void start() {
    thread.start();
  }

  public void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  @Override
  public void run() {
    while (!ended) {
      boolean any = attend();
      if (!chores.isEmpty()) {
        perform(chores.remove(0));
      } else if (!any) {
        Threads.pause(IDLE_NANOS);
      }
    }
  }

  private void perform(Task task) {
    try {
      task.run();
    } catch (OutOfMemoryError e) {
      recording.fail("the JVM ran out of memory");
    } catch (Throwable e) {
      // The application's handler for uncaught exceptions might end the JVM.
      recording.fail("profiling failed: " + e);
    }
    task.done = true;
    waiting.addAndGet(-task.weight);
  }

  /** The oldest first. */
  private @Nullable Task takeAll() {
    Task task;
    do {
      task = latest;
    } while (!Memory.compareAndSet(this, LATEST, task, null));
    Task oldest = null;
    while (task != null) {
      Task earlier = task.next;
      task.next = oldest;
      oldest = task;
      task = earlier;
    }
    return oldest;
  }
}
