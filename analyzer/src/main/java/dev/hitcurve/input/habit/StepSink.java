package dev.hitcurve.input.habit;

/** Takes the next step of a stream. */
@FunctionalInterface
public interface StepSink {
  void addStep(int action, int key, long timeNanos, long weight, long note);
}
