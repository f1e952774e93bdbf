package dev.hitcurve.replay.cache;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.trace.Attributes;

/**
 * Lifetimes in nanoseconds. An entry has expired when its age reaches one of them.
 *
 * @param byEntry the typical lifetime, where the steps give each entry its own
 * @param refresh the age beyond which a hit has its entry written anew
 */
public record Expiry(long afterWrite, long afterAccess, long byEntry, long refresh) {
  public static final long NEVER = Long.MAX_VALUE;
  public static final Expiry NONE = new Expiry(NEVER, NEVER);

  public Expiry(long afterWrite, long afterAccess) {
    this(afterWrite, afterAccess, NEVER, NEVER);
  }

  public static Expiry recordedIn(Description stream) {
    return new Expiry(
        stream.number(Attributes.EXPIRE_AFTER_WRITE_NANOS, NEVER),
        stream.number(Attributes.EXPIRE_AFTER_ACCESS_NANOS, NEVER),
        stream.number(LoadedAttributes.TYPICAL_LIFETIME_NANOS, NEVER),
        stream.flag(LoadedAttributes.UPDATES_KEEP_EXPIRY)
            ? NEVER
            : stream.number(Attributes.REFRESH_AFTER_WRITE_NANOS, NEVER));
  }

  public Expiry withFixed(long write, long access) {
    return new Expiry(write, access, byEntry, refresh);
  }

  public boolean applies() {
    return shortest() != NEVER;
  }

  public boolean isFixed() {
    return afterWrite != NEVER || afterAccess != NEVER;
  }

  public boolean isByEntry() {
    return byEntry != NEVER;
  }

  public long shortest() {
    return Math.min(byEntry, Math.min(afterWrite, afterAccess));
  }

  /** Whether a refresh makes an entry live longer. */
  public boolean refreshes() {
    return refresh != NEVER && (afterWrite != NEVER || isByEntry());
  }

  /** The lifetime of an entry that the step with this note creates. */
  public long ofNewEntry(long note) {
    long own = Note.lifetime(note);
    return own == Note.NO_LIFETIME ? Math.min(byEntry, NEVER / 4) : own;
  }
}
