package dev.hitcurve.input.format.reader;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column can mean, and the names that it usually has. */
public enum ColumnRole {
  /** A column named {@code key} is preferred to the others; so is each first name below. */
  KEY(
      "key cachekey keyid keyname id objid objectid obj object item itemid lbn lba sector block blockno blocknumber blockid page pageid pageno url uri path file filename filepath address hash"),
  TIME(
      "time timestamp ts times timestamps datetime date clocktime requesttime reqtime eventtime epoch seconds secs millis micros nanos"),
  SIZE(
      "size bytes length len objsize objectsize sizebytes sizeb sizeinbytes lengthbytes valuesize weight iosize contentlength nbytes"),
  OP("op operation opcode type rw cmd command method action iotype"),
  OFFSET("offset byteoffset offsetbytes fileoffset"),
  /** How many requests a row stands for. */
  COUNT("count opcount repeat repeats repeatcount requestcount accesscount numrequests"),
  STREAM("stream streamname cache cachename cacheid cacheregion"),
  TTL("ttl"),
  /** Only known layouts have this and the next, and no option sets them. */
  KEY_SIZE(""),
  STATUS("");

  public static final Set<String> SECTOR_NAMES = Set.of("lbn", "lba", "sector");
  public static final Set<String> DEVICE_NAMES =
      Set.of(
          "host",
          "hostname",
          "disk",
          "diskid",
          "disknumber",
          "device",
          "deviceid",
          "dev",
          "volume",
          "volumeid",
          "asu",
          "lun",
          "inode",
          "fileid");

  private static final Pattern TIME_UNIT =
      Pattern.compile(
          "(?:time|timestamp|ts|epoch|elapsed|t)?(?:in)?(?:(ns|nsec|nanos|nanoseconds)|(us|µs|μs|usec|micros|microseconds)"
              + "|(ms|msec|millis|milliseconds)|(s|sec|secs|seconds))");

  /** The last letter of these is no unit. */
  private static final Pattern PLURAL = Pattern.compile("(?i)\\W*(ts|times|timestamps)\\W*");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private final String names;

  ColumnRole(String names) {
    this.names = " " + names + " ";
  }

  /** A column's name without case, blanks and punctuation. */
  public static String plain(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  public static boolean isUsualName(String name) {
    return Stream.of(values()).anyMatch(role -> role.isCalled(name));
  }

  /** The nanoseconds in the unit that a name such as {@code time_ms} states. */
  public static @Nullable Long timeUnitIn(String name) {
    Matcher unit = TIME_UNIT.matcher(plain(name));
    if (!unit.matches() || PLURAL.matcher(name).matches()) {
      return null;
    }
    long nanos = 1;
    for (int group = 1; unit.group(group) == null; group++) {
      nanos *= 1000;
    }
    return nanos;
  }

  public boolean isCalled(String name) {
    String plain = plain(name);
    return (!plain.isEmpty() && names.contains(" " + plain + " "))
        || (this == TIME && plain.length() > 3 && timeUnitIn(name) != null);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public String option() {
    return "--" + label() + "-column";
  }
}
