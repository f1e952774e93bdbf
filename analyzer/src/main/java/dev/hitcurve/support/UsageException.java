package dev.hitcurve.support;

/** An argument is wrong, or does not fit the trace. The message says how to put it right. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
