package dev.hitcurve.agent.support;

import java.util.concurrent.locks.LockSupport;

/** The agent's own threads, and what a hook may ask of the application's. */
public final class Threads {
  private static final long ID = Memory.offset(Thread.class, "tid");

  private Threads() {}

  /** A daemon outside the groups whose threads an application counts, joins and interrupts. */
  private static final class AgentThread extends Thread {
    AgentThread(ThreadGroup group, Runnable work, String name) {
      super(group, work, name, 0, false);
      setDaemon(true);
      setContextClassLoader(null);
    }
  }

  public static Thread create(String name, Runnable work) {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return new AgentThread(group, work, name);
  }

  /** The current thread's. A subclass can override {@code getId}. */
  public static long id() {
    return Memory.int64(Thread.currentThread(), ID);
  }

  public static boolean isAgents() {
    return Thread.currentThread() instanceof AgentThread;
  }

  /** Waits a moment. Parking would use up the thread's permit, and can hang a virtual thread. */
  @SuppressWarnings("ThreadPriorityCheck")
  public static void stepAside() {
    if (Thread.currentThread().getClass().getName().endsWith("VirtualThread")) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  /** For the agent's threads, which an application that interrupts them all must not make spin. */
  public static void pause(long nanos) {
    Thread.interrupted();
    LockSupport.parkNanos(nanos);
  }
}
