package dev.hitcurve.input.format.raw;

/** One record cannot be read, though the next may be. {@code --skip-bad} passes over these. */
public final class BadRecordException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_CHARACTERS = 60;

  public BadRecordException(String cause) {
    super(cause, null, false, false);
  }

  /** Text from a trace, cut to fit in a message. */
  public static String quote(String text) {
    return "'"
        + (text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text)
        + "'";
  }
}
