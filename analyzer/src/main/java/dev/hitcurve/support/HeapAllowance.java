package dev.hitcurve.support;

/** Bounds what a trace can make us remember, so that a message comes before the heap runs out. */
public final class HeapAllowance {
  private final String what;
  private long bytesLeft;

  /** Allows one in {@code parts} of the heap; {@code what} is a plural for the message. */
  public HeapAllowance(String what, int parts) {
    this.what = what;
    bytesLeft = Runtime.getRuntime().maxMemory() / parts;
  }

  /** A negative amount gives room back. */
  public void charge(long bytes) {
    bytesLeft -= bytes;
    if (bytesLeft < 0) {
      throw new InputException(
          what + " do not fit in memory; use a larger heap (JAVA_OPTS=-Xmx...)");
    }
  }
}
