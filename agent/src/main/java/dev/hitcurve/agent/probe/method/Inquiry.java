package dev.hitcurve.agent.probe.method;

import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.support.Threads;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link Kinship} on a thread of its own. The thread that loads the class holds locks that
 * a look-up of resources may need, and no class that it loaded meanwhile would be woven. So it only
 * waits, and not for long: without an answer, the hooks decide when they run.
 */
final class Inquiry implements Runnable {
  private static final int POLL_MILLIS = 20;
  private static final int MOST_POLLS = 150;
  private static final int MOST_BLOCKED_POLLS = 10;

  private final ClassHeader type;
  private final MemberName probed;
  private volatile Kinship answer = Kinship.DONOR;

  Inquiry(ClassHeader type, MemberName probed) {
    this.type = type;
    this.probed = probed;
  }

  /** Returns null if the look-up is stuck. */
  @Nullable Kinship ask() {
    try {
      Thread thread = Threads.create("hitcurve-inquiry", this);
      thread.start();
      for (int polls = 0, blocked = 0; thread.isAlive(); polls++) {
        if (polls == MOST_POLLS || blocked == MOST_BLOCKED_POLLS) {
          return null;
        }
        thread.join(POLL_MILLIS);
        blocked = thread.getState() == Thread.State.BLOCKED ? blocked + 1 : 0;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (OutOfMemoryError noThread) {
      return null;
    }
    return answer;
  }

  @Override
  public void run() {
    try {
      answer = Pedigree.of(type, probed);
    } catch (Throwable unknown) {
      // A supertype was generated, or is hidden from this loader, or the loader has failed.
      answer = Kinship.DONOR;
    }
  }
}
