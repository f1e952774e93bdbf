package dev.hitcurve.agent.output;

import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.support.BuiltInFiles;
import dev.hitcurve.agent.support.ThisProcess;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.TraceReader;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The trace's file, or with {@code roll=} the latest. It is a stream, not a channel, because an
 * interrupt closes a channel.
 */
public final class TraceOutput {
  private static final long SPARE_DISK_BYTES = 32 << 20;
  private static final int LONGEST_NAME_BYTES = 255;

  private final Options options;
  private final TraceNames names;
  private final @Nullable Retention retention;
  private final String id =
      Long.toHexString(
          Sampling.mix(
              Sampling.mix(Sampling.mix(System.nanoTime()) + System.currentTimeMillis())
                  + ThisProcess.pid()));

  /** The folder as it is written and as it really is, if the agent opens more than one file. */
  private final String[] folders;

  private volatile Opened current;
  private long part = 1;

  private record Opened(
      File file, OutputStream stream, FileDescriptor descriptor, boolean locked) {}

  /** A disk or a quota is full, which unlike a wrong path is no reason to stop the JVM. */
  public static final class NoRoomException extends IOException {
    private static final long serialVersionUID = 1;

    NoRoomException(@Nullable String reason) {
      super(reason);
    }
  }

  private TraceOutput(Options options) throws IOException {
    this.options = options;
    names = new TraceNames(options.out());
    retention = options.limitsTotal() ? new Retention(names, options.maxTotalBytes()) : null;
    boolean several = options.rolls() || options.limitsTotal();
    if (several && names.single().exists() && !names.single().isFile()) {
      throw new IOException(
          "cannot write "
              + names.single()
              + ": roll and maxtotal need the name of an ordinary file, such as "
              + new File(names.single().isDirectory() ? names.single() : null, "app.hct"));
    }
    folders =
        several
            ? new String[] {folder(names.directory), folder(names.directory.getCanonicalFile())}
            : new String[0];
    current = create(options.rolls() ? names.part(part) : names.single());
  }

  /** Opens the file that {@code out=} names. */
  public static TraceOutput open(Options options) throws IOException {
    return new TraceOutput(options);
  }

  /** Opens the recording's next file. The caller has closed the last. */
  public void next() throws IOException {
    current = create(names.part(++part));
  }

  /**
   * If the name holds something to keep, as it does for a restarted service or a child JVM, the
   * process id is added to it.
   */
  private Opened create(File wanted) throws IOException {
    if (retention != null) {
      retention.prepare();
    }
    File file = wanted;
    try {
      for (int attempt = 1; !claim(file, attempt == 1); attempt++) {
        file = TraceNames.alternative(wanted, attempt);
      }
      FileOutputStream stream = new FileOutputStream(file);
      return new Opened(
          file,
          retention == null ? stream : new Retained(stream, file, retention),
          stream.getFD(),
          folders.length > 0 && OwnTrace.lock(stream));
    } catch (NoRoomException e) {
      throw e;
    } catch (IOException e) {
      IOException failure = cannotWrite(wanted, e);
      throw isForLackOfRoom(file, e) ? new NoRoomException(failure.getMessage()) : failure;
    }
  }

  /** What the file says of itself in its first chunk. */
  public Map<String, String> identity() {
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put(Attributes.RECORDING_ID, id);
    identity.put(Attributes.FILE_NAME, file().getName());
    identity.put(Attributes.NAME_PATTERN, names.pattern);
    if (options.rolls()) {
      identity.put(Attributes.PART, Long.toString(part));
    }
    if (current.locked()) {
      identity.put(Attributes.LOCKED, "true");
    }
    return identity;
  }

  /** Whether the agent may open this absolute path to roll or to delete. Safe in a hook. */
  public boolean mayUse(String path) {
    for (String folder : folders) {
      if (path.startsWith(folder) && names.fits(path, folder.length())) {
        return true;
      }
    }
    return false;
  }

  private static String folder(File directory) {
    return directory.getParent() == null ? directory.getPath() : directory + File.separator;
  }

  /** Removes a trace whose first bytes could not be written. */
  public NoRoomException abandon(IOException cause) {
    if (file().isFile()) {
      file().delete();
    }
    return new NoRoomException(cause.getMessage());
  }

  public static IOException cannotWrite(File file, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoRoomException || reason.startsWith("cannot write ")) {
      return cause;
    } else if (cause instanceof NoSuchFileException) {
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
    return current.file();
  }

  public FileDescriptor descriptor() {
    return current.descriptor();
  }

  public OutputStream stream() {
    return current.stream();
  }

  private boolean claim(File file, boolean firstChoice) throws IOException {
    int mode = options.mode();
    if (options.rolls()
        && Files.exists(BuiltInFiles.path(file.getPath()), LinkOption.NOFOLLOW_LINKS)) {
      return false;
    } else if (!file.exists()) {
      requireRoom(file, file.getParentFile(), 0);
      return FileMode.create(file, mode);
    } else if (!file.isFile()) {
      return true;
    } else if (!(options.overwrite() && firstChoice) || isBeingWritten(file)) {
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
    try (InputStream in = new FileInputStream(file)) {
      long pid = Long.parseLong(TraceReader.opening(in).getOrDefault(Attributes.PID, ""));
      return pid != ThisProcess.pid() && ProcessHandle.of(pid).isPresent();
    } catch (IOException | NumberFormatException e) {
      return false;
    }
  }

  /** A file for whose every chunk room is made first. */
  private static final class Retained extends FilterOutputStream {
    private final Retention retention;

    Retained(OutputStream out, File file, Retention retention) {
      super(out);
      this.retention = retention;
      retention.began(file.getName());
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      retention.admit(count);
      out.write(bytes, from, count);
    }
  }
}
