package dev.hitcurve.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** The input cannot be used. The message is one line with the place and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * What a command line shows below the message.
   *
   * @param rows the file's first rows, split into fields
   * @param options those to add for another try; may be empty
   */
  public record Help(List<List<String>> rows, List<String> options) {}

  private transient Help help = new Help(List.of(), List.of());

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
    if (cause instanceof InputException inner) {
      help = inner.help;
    }
  }

  public Help help() {
    return help;
  }

  public InputException showing(List<List<String>> rows) {
    help = new Help(rows, help.options());
    return this;
  }

  public InputException trying(List<String> options) {
    help = new Help(help.rows(), options);
    return this;
  }

  /** Names the file and the cause in plain words; the JDK's messages often give only a path. */
  public static InputException about(Object file, IOException cause) {
    return new InputException(file + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }

    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
