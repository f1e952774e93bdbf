package dev.hitcurve.cli.console;

import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.support.Progress;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Standard output, which gets results alone, and standard error, which gets everything else. */
public final class Console {
  private final OutputStream bytes;
  private final OutputStream errBytes;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Set<String> heldNotes = new LinkedHashSet<>();

  public Console(OutputStream out, OutputStream err, boolean interactive) {
    bytes = out;
    errBytes = err;
    this.out = new PrintWriter(out, false, StandardCharsets.UTF_8);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  public static Console ofProcess() {
    return new Console(new FileOutputStream(FileDescriptor.out), System.err, true);
  }

  public OutputStream bytes() {
    releaseNotes();
    return bytes;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  public OutputStream errBytes() {
    return errBytes;
  }

  public Terminal terminal(Writer text) {
    boolean plain = !Objects.toString(System.getenv("NO_COLOR"), "").isEmpty();
    return new Terminal(text, !plain && isTerminal(1));
  }

  public Progress progress() {
    return isTerminal(2) ? new ProgressBars() : Progress.SILENT;
  }

  public void note(String message) {
    err.println("hitcurve: " + Terminal.harmless(message));
  }

  /** Holds a note until there are results, so that a failure stays one line. */
  public void noteWithResults(String message) {
    heldNotes.add(message);
  }

  public void releaseNotes() {
    heldNotes.forEach(this::note);
    heldNotes.clear();
  }

  public boolean showsOutput() {
    return isTerminal(1);
  }

  public void warn(List<String> warnings) {
    releaseNotes();
    warnings.forEach(warning -> note("warning: " + warning));
  }

  public void flush() {
    out.flush();
    err.flush();
  }

  /** Java can only ask about input and output together, so Linux is asked for each by itself. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on the JDKs we run on.
  private boolean isTerminal(int descriptor) {
    if (!interactive || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
