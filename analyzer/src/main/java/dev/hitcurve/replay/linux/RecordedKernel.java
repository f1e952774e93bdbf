package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.trace.Attributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a stream says of the kernel that it was recorded on. Null stands for unknown. */
public record RecordedKernel(References stream) {
  private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})");

  // Versions, as a thousand times the first number plus the second.
  private static final int FIRST_MEASURED = 6_001;
  private static final int LAST_MEASURED = 6_012;
  private static final int FIRST_TO_IGNORE_RANDOM_ACCESS = 6_003;

  public @Nullable String release() {
    return stream.description().text(Attributes.KERNEL_RELEASE);
  }

  /** Whether the multi-generation LRU was on. */
  public @Nullable Boolean mglru() {
    if (stream.description().text(Attributes.MGLRU) != null) {
      return stream.description().flag(Attributes.MGLRU);
    }
    return null;
  }

  /** Whether it lies among those that the model was held against, or is unknown. */
  public boolean isAmongMeasured() {
    return version() >= FIRST_MEASURED && version() <= LAST_MEASURED;
  }

  /** That of the file's device. */
  private @Nullable Long readAheadBytes(int file) {
    FileLog log = stream.files();
    String own = log == null ? null : log.device(file);
    String device = own != null ? own : stream.description().text(Attributes.DEVICE);
    return device == null
        ? null
        : stream.description().number(Attributes.READ_AHEAD_PREFIX + device);
  }

  /** The given one, unless that is {@link Linux#RECORDED_READ_AHEAD}. */
  long readAheadBytes(int file, long given) {
    if (given != Linux.RECORDED_READ_AHEAD) {
      return given;
    }
    Long recorded = readAheadBytes(file);
    return recorded == null ? Linux.DEFAULT_READ_AHEAD_BYTES : recorded;
  }

  /** The same for the file with the largest. */
  public long largestReadAheadBytes(long given) {
    return fileIds().mapToLong(file -> readAheadBytes(file, given)).max().orElse(0);
  }

  public boolean knowsEveryReadAhead() {
    return fileIds().allMatch(file -> readAheadBytes(file) != null);
  }

  /** Whether an access to a mapping that is advised as random can save a page from eviction. */
  boolean noticesRandomAccess() {
    return version() < FIRST_TO_IGNORE_RANDOM_ACCESS;
  }

  private IntStream fileIds() {
    FileLog log = stream.files();
    return log == null ? IntStream.empty() : log.fileIds();
  }

  private int version() {
    String release = release();
    Matcher numbers = VERSION.matcher(release == null ? "" : release);
    return numbers.lookingAt()
        ? 1000 * Integer.parseInt(numbers.group(1)) + Integer.parseInt(numbers.group(2))
        : LAST_MEASURED;
  }
}
