package dev.hitcurve.agent.buffer;

/** Whoever adds events, and can be asked to add fewer. */
public interface Sender {
  /** The buffer is filling up, and most likely with this sender's events. */
  void thinOut();
}
