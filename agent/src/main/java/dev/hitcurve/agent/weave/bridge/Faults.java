package dev.hitcurve.agent.weave.bridge;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.record.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of an error in a hook. The application's own pass through, a stack overflow costs
 * one event, and anything else stops the recording. Public only for the generated bridges.
 */
public final class Faults implements Runnable {
  private static final Slot<Faults> SLOT = new Slot<>();

  /** The bridges outlive recordings, and so do their counts. */
  private static final List<IntSupplier> OVERFLOWS = new ArrayList<>();

  private final Recording recording;
  private int overflowsCounted = overflows();
  private volatile @Nullable Throwable failure;

  private Faults(Recording recording) {
    this.recording = recording;
  }

  public static void reportTo(Context context) {
    Faults faults = new Faults(context.recording());
    context.fill(SLOT, faults);
    context.recording().everySecond(faults);
    // Resolves the classes that the test names, while there is stack and memory for that.
    applicationsError(new InternalError());
  }

  public static void watch(IntSupplier overflows) {
    synchronized (OVERFLOWS) {
      OVERFLOWS.add(overflows);
    }
  }

  /** Takes whatever a hook method throws, except a stack overflow. */
  public static void handle(Throwable thrown) {
    passOnIfApplications(thrown);
    Faults faults = SLOT.get();
    if (faults != null && faults.failure == null) {
      faults.failure = thrown;
      try {
        faults.stop(thrown);
      } catch (Throwable again) {
        // Memory or stack has run out, so the stop is left to the writer.
        passOnIfApplications(again);
      }
    }
  }

  /** Tells the recording what a hook's thread could not. */
  @Override
  public void run() {
    for (int overflows = overflows(); overflowsCounted - overflows < 0; overflowsCounted++) {
      recording.countLostEvent();
    }
    Throwable thrown = failure;
    if (thrown != null) {
      stop(thrown);
    }
  }

  /**
   * The JVM throws two errors in whatever code a thread runs at the time: the one of {@code
   * Thread.stop}, and the one for an earlier read of a mapped file that was truncated.
   */
  @SuppressWarnings("removal")
  static @Nullable Error applicationsError(Throwable thrown) {
    Throwable error = thrown instanceof ReflectiveOperationException ? thrown.getCause() : thrown;
    if (error instanceof ThreadDeath stop) {
      return stop;
    }
    return error instanceof InternalError fault
            && String.valueOf(fault.getMessage()).contains("unsafe memory access")
        ? fault
        : null;
  }

  private static void passOnIfApplications(Throwable thrown) {
    Error error = applicationsError(thrown);
    if (error != null) {
      throw error;
    }
  }

  private void stop(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      recording.fail("the JVM ran out of memory");
    } else {
      // An exception from a key's hashCode may have a message that the application computes.
      boolean isJdks = thrown.getClass().getClassLoader() == null;
      recording.fail("a hook failed: " + (isJdks ? thrown : thrown.getClass().getName()));
    }
  }

  private static int overflows() {
    int sum = 0;
    synchronized (OVERFLOWS) {
      for (IntSupplier count : OVERFLOWS) {
        sum += count.getAsInt();
      }
    }
    return sum;
  }
}
