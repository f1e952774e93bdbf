package dev.hitcurve.agent;

import dev.hitcurve.agent.support.Access;
import jdk.internal.access.SharedSecrets;

/** Ends the recording after the application's shutdown hooks, in which databases still write. */
final class ExitHook implements Runnable {
  /** The JDK runs its ten slots in order, and the application's hooks in slot 1. */
  private static final int LAST_SLOT = 9;

  private static boolean installed;

  private ExitHook() {}

  static void install() {
    if (installed) {
      return;
    }
    installed = true;
    try {
      Access.openToAgent("jdk.internal.access");
      SharedSecrets.getJavaLangAccess().registerShutdownHook(LAST_SLOT, false, new ExitHook());
    } catch (LinkageError | InternalError e) {
      Runtime.getRuntime().addShutdownHook(new Thread(new ExitHook(), "hitcurve-exit"));
    }
  }

  @Override
  public void run() {
    // The slots run on the thread that began the shutdown. The JDK starts one for each signal.
    String thread = Thread.currentThread().getName();
    Session.exit(thread.startsWith("SIG") && thread.endsWith(" handler"));
  }
}
