package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.TextEncoding;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A descriptor as {@code -y} prints it, such as {@code 3</etc/passwd>}.
 *
 * @param number the number, or {@link #WORKING_DIRECTORY}
 */
record Descriptor(int number, String path, boolean deleted) {
  static final int WORKING_DIRECTORY = -1;

  /** Linux allows 4,096 bytes. */
  private static final int MAX_PATH = 1 << 14;

  private static final Pattern PRINTED =
      Pattern.compile("(?:(\\d{1,9})|AT_FDCWD)<([^<>]*+)(?:<[^>]*+>)?>?(\\(deleted\\))?");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:([0-7]{1,3})|x(\\p{XDigit}{2})|(.))");
  private static final Pattern NOT_CACHED =
      Pattern.compile(
          "/(?:proc/|sys/|memfd:|dev/(?!shm/|mapper/|[shv]d[a-z]|xvd|nvme|md\\d|dm-|loop\\d|mmcblk))");

  /** How strace before 5.19 marks a deleted file. */
  private static final String DELETED = " (deleted)";

  /** Null if strace printed no target. */
  static @Nullable Descriptor parse(String text) {
    Matcher printed = PRINTED.matcher(text);
    if (!printed.lookingAt()) {
      return null;
    }
    String path = withinLimit(unescape(printed.group(2)));
    boolean marked = path.endsWith(DELETED);
    return new Descriptor(
        printed.group(1) == null ? WORKING_DIRECTORY : Integer.parseInt(printed.group(1)),
        marked ? path.substring(0, path.length() - DELETED.length()) : path,
        marked || printed.group(3) != null);
  }

  static String withinLimit(String path) {
    if (path.length() > MAX_PATH) {
      throw new BadRecordException("a path passes the limit of " + MAX_PATH + " characters");
    }
    return path;
  }

  /** strace writes each byte outside ASCII as an escape. */
  static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    var bytes = new ByteArrayOutputStream();
    int from = 0;
    for (Matcher escape = ESCAPE.matcher(text); escape.find(); from = escape.end()) {
      bytes.writeBytes(text.substring(from, escape.start()).getBytes(StandardCharsets.UTF_8));
      if (escape.group(3) != null) {
        int control = "tnvfr".indexOf(escape.group(3));
        bytes.write(control < 0 ? escape.group(3).charAt(0) : '\t' + control);
      } else {
        bytes.write(
            escape.group(1) != null
                ? Integer.parseInt(escape.group(1), 8)
                : Integer.parseInt(escape.group(2), 16));
      }
    }
    bytes.writeBytes(text.substring(from).getBytes(StandardCharsets.UTF_8));
    return TextEncoding.decode(bytes.toByteArray(), 0, bytes.size());
  }

  /** Pipes, sockets, terminals and the kernel's own files do not go through the page cache. */
  boolean isFile() {
    return path.startsWith("/") && !NOT_CACHED.matcher(path).lookingAt();
  }
}
