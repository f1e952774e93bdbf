package dev.hitcurve.model;

import dev.hitcurve.model.habit.Link;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A trace, loaded and ready to replay.
 *
 * @param name the file as the user named it
 * @param durationNanos the time from its first event to its last, within the window that was
 *     loaded; 0 if it has no clock
 * @param missingNanos the part of that for which files are missing
 * @param wholeRun whether it is all of one process, from its launch to its own exit
 * @param warnings what a reader of the results must know
 */
public record Trace(
    String name,
    Descriptions descriptions,
    List<References> streams,
    List<Link> links,
    long durationNanos,
    long missingNanos,
    boolean wholeRun,
    List<String> warnings) {

  /** The time over which a stream's lookups are spread, for rates per second. */
  public long nanosCoveredBy(References stream) {

    return Math.max(0, durationNanos - missingNanos - stream.sample().omission().nanos());
  }

  /** The streams that a replay can say something about. Fails if there is none. */
  public List<References> streamsWithLookups() {
    List<References> found =
        streams.stream().filter(stream -> stream.counts().lookups() > 0).toList();
    if (found.isEmpty()) {
      boolean sampled = streams.stream().anyMatch(stream -> stream.sample().isPartial());
      String reason =
          sampled
              ? "the sample holds no references; use a higher rate"
              : readsWentUnseen()
                  ? "no size can be advised, since all of the process's reading went unseen"
                  : "there are no cache lookups or file reads to replay; "
                      + new Unseen(descriptions.recording()).whyNoLookups(streams);
      throw new InputException(
          name
              + ": "
              + reason
              + warnings.stream().map(warning -> "; " + warning).collect(Collectors.joining()));
    }
    return found;
  }

  private boolean readsWentUnseen() {
    return descriptions.recording().number(Attributes.UNSEEN_READ_BYTES, 0) > 0;
  }
}
