package dev.hitcurve.agent.output;

import dev.hitcurve.agent.support.BuiltInFiles;
import dev.hitcurve.agent.support.ThisProcess;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceReader;
import dev.hitcurve.trace.TraceSink;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The trace's file. It is a stream, not a channel, because an interrupt closes a channel. */
public final class TraceOutput {
  private static final int FIRST_CHUNK_BYTES = 4096;
  private static final long SPARE_DISK_BYTES = 32 << 20;
  private static final int LONGEST_NAME_BYTES = 255;

  private final File file;
  private final FileOutputStream stream;
  private final FileDescriptor descriptor;

  /** A disk or a quota is full, which unlike a wrong path is no reason to stop the JVM. */
  public static final class NoRoomException extends IOException {
    private static final long serialVersionUID = 1;

    NoRoomException(@Nullable String reason) {
      super(reason);
    }
  }

  private TraceOutput(File file) throws IOException {
    this.file = file;
    this.stream = new FileOutputStream(file);
    this.descriptor = stream.getFD();
  }

  /**
   * Opens the file that the pattern names. If that holds something to keep, as it does for a
   * restarted service or a child JVM, the process id is added to the name.
   */
  public static TraceOutput open(String pattern, boolean overwrite, int mode) throws IOException {
    File wanted = new File(expand(pattern)).getAbsoluteFile();
    File file = wanted;
    try {
      for (int attempt = 1; !claim(file, mode, overwrite && attempt == 1); attempt++) {
        file = withSuffix(wanted, "-" + ThisProcess.pid() + (attempt == 1 ? "" : "-" + attempt));
      }
      return new TraceOutput(file);
    } catch (NoRoomException e) {
      throw e;
    } catch (IOException e) {
      IOException failure = cannotWrite(wanted, e);
      throw isForLackOfRoom(file, e) ? new NoRoomException(failure.getMessage()) : failure;
    }
  }

  /** Removes a trace whose first bytes could not be written. */
  public NoRoomException abandon(IOException cause) {
    if (file.isFile()) {
      file.delete();
    }
    return new NoRoomException(cause.getMessage());
  }

  public static IOException cannotWrite(File file, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "No such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      reason = "Permission denied";
    } else if (cause instanceof FileSystemException refusal) {
      reason = String.valueOf(refusal.getReason());
    } else if (reason.startsWith(file + " (") && reason.endsWith(")")) {
      reason = reason.substring(file.getPath().length() + 2, reason.length() - 1);
    }
    return new IOException("cannot write " + file + ": " + reason, cause);
  }

  /** The system's words for it depend on the language, so the other causes are ruled out. */
  private static boolean isForLackOfRoom(File file, IOException cause) {
    File directory = file.getParentFile();
    return cause.getClass() == FileSystemException.class
        && directory != null
        && directory.isDirectory()
        && directory.canWrite()
        && !Files.isSymbolicLink(BuiltInFiles.path(file.getPath()))
        && file.getName().getBytes(StandardCharsets.UTF_8).length <= LONGEST_NAME_BYTES;
  }

  /** Some file systems give no size at all. */
  public static boolean isNearlyFull(File disk, long freedBytes) {
    return disk.getUsableSpace() < SPARE_DISK_BYTES - freedBytes && disk.getTotalSpace() > 0;
  }

  public static String nearlyFull(File file) {
    return "the disk that holds " + file + " is nearly full";
  }

  public File file() {
    return file;
  }

  public FileDescriptor descriptor() {
    return descriptor;
  }

  public OutputStream stream() {
    return stream;
  }

  private static boolean claim(File file, int mode, boolean overwrite) throws IOException {
    if (!file.exists()) {
      requireRoom(file, file.getParentFile(), 0);
      return FileMode.create(file, mode);
    } else if (!file.isFile()) {
      return true;
    } else if (!overwrite || isBeingWritten(file)) {
      return false;
    }
    requireRoom(file, file, file.length());
    FileMode.reset(file, mode);
    return true;
  }

  private static void requireRoom(File file, @Nullable File disk, long freedBytes)
      throws NoRoomException {
    if (disk != null && isNearlyFull(disk, freedBytes)) {
      throw new NoRoomException(nearlyFull(file));
    }
  }

  /** Whether the process that began this trace still runs, like the parent of a child JVM. */
  private static boolean isBeingWritten(File file) {
    Map<String, String> recording = new HashMap<>();
    TraceSink sink =
        new TraceSink() {
          @Override
          public void describe(Subject subject, int id, Map<String, String> attributes) {
            recording.putAll(attributes);
          }

          @Override
          public void event(Event event) {}
        };
    try (InputStream in = new FileInputStream(file)) {
      TraceReader.read(new ByteArrayInputStream(in.readNBytes(FIRST_CHUNK_BYTES)), sink);
      long pid = Long.parseLong(recording.getOrDefault(Attributes.PID, ""));
      return pid != ThisProcess.pid() && ProcessHandle.of(pid).isPresent();

    } catch (IOException | NumberFormatException e) {
      return false;
    }
  }

  private static String expand(String pattern) {
    String name = pattern.replace("%p", Long.toString(ThisProcess.pid()));
    if (name.contains("%t")) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);
      // Asking for the local zone would fix it before the application could set user.timezone.
      name = name.replace("%t", format.format(LocalDateTime.now(ZoneOffset.UTC)));
    }
    return name;
  }

  private static File withSuffix(File file, String suffix) {
    String name = file.getName();
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return new File(file.getParentFile(), name.substring(0, dot) + suffix + name.substring(dot));
  }
}
