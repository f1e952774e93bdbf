package dev.hitcurve.agent.cache.habit;

import dev.hitcurve.agent.record.Kinds;
import dev.hitcurve.agent.support.WeakIdentityTable;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns the calls on a cache into the events that they mean, so that each request of the
 * application is one lookup however it is written. Keys are hashes here. Threads race for the
 * fields, each of which is right with either value.
 */
public abstract class HabitStream extends WeakIdentityTable.Entry {
  private static final int ATTENTION = 1024;
  private static final int STORES_BETWEEN_LOOKS = 1 << 15;
  private static final int MOST_OUTERS = 8;
  private static final HabitStream[] NO_STREAMS = {};

  final int tag = System.identityHashCode(this);
  private final @Nullable Trails trails;

  /** For how many more lookups even hits go by the thread's trail. Each habit renews it. */
  private int attention = ATTENTION;

  /** The caches whose loads look this one up. */
  private volatile HabitStream[] outers = NO_STREAMS;

  private @Nullable Guards guards;
  private final Prefetching prefetching = new Prefetching();
  private final SecondLooks secondLooks = new SecondLooks();
  private int storesUnwatched;

  // A host says what is a lookup, so no habit has to be guessed.
  private boolean hosted;
  private boolean hostReportsLookups;

  protected HabitStream(@Nullable Object cache, @Nullable Trails trails) {
    super(cache);
    this.trails = trails;
  }

  /** Takes one of the {@link Kinds}, and {@link Marks}. */
  protected abstract void addLookup(long key, int kind, long offset, int marks, boolean timed);

  protected abstract void addChange(Op op, long key, long detail, int marks);

  /** The miss may be recorded later, but its cost counts from now. */
  protected abstract void mayMiss(long key);

  protected abstract void outersChanged();

  protected abstract boolean isLive();

  /** Takes a constant. */
  public abstract void unmodelled(String setting);

  /** The thread is about to go through the entries, of which there are this many, if known. */
  public final void browsed(long entries) {
    if (isLive()) {
      attend();
      trail().sweep.begin(this, entries);
    }
  }

  /** What the thread went through the entries for was no sweep. */
  public final void endBrowsing() {
    if (isLive()) {
      trail().sweep.end();
    }
  }

  /** The thread's next remapping is for a {@code compute} or {@code merge} of the application. */
  public final void beginCompute() {
    if (isLive()) {
      trail().computing = this;
    }
  }

  /** Whether {@link #beginCompute} has announced this remapping. */
  public final boolean takeCompute() {
    boolean announced = isLive() && trail().computing == this;
    if (announced) {
      trail().computing = null;
    }
    return announced;
  }

  /** Meanwhile, what the thread stores is a refresh by the cache's loader. */
  public final void setReloading(boolean reloading) {
    if (isLive()) {
      trail().reloading = reloading ? this : null;
    }
  }

  /**
   * Whether the thread's latest lookup here missed. From the first call on, every hit is followed.
   */
  public final boolean isLoading() {
    attention = Integer.MAX_VALUE;
    return isLive() && trail().to(this).state >= Visit.FILLED;
  }

  /** Until {@link #resume}, this thread's lookups do not count, nor its changes if so asked. */
  public final void hush(boolean changesToo) {
    if (isLive()) {
      Trail trail = trail();
      trail.hushed = this;
      trail.changesHushed = changesToo;
    }
  }

  public final void resume() {
    if (trails != null && trail().hushed == this) {
      trail().hushed = null;
    }
  }

  public final void setHosted(boolean reportsAllLookups) {
    hosted = true;
    hostReportsLookups = reportsAllLookups;
  }

  protected final boolean hostReportsLookups() {
    return hostReportsLookups;
  }

  /** Whether this thread's changes do not count. */
  protected final boolean isHushed() {
    return hosted && trail().hushed == this && trail().changesHushed;
  }

  protected final void hostLookedUp(long key, int kind, int marks) {
    Trail trail = trail();
    if (trail.hushed != this) {
      attention -= attention > 0 ? 1 : 0;
      record(trail, trail.to(this), key, kind, marks, kind == Kinds.MISS);
    }
  }

  public final HabitStream[] outers() {
    return outers;
  }

  /** A timed miss is one that this thread goes on to fill. */
  protected final void lookedUp(long key, int kind, boolean timed) {
    if (hosted) {
      hostLookedUp(key, kind, 0);
    } else if (attention <= 0 && kind != Kinds.MISS) {
      addLookup(key, kind, Event.NONE, 0, false);
    } else {
      followLookup(key, kind, timed);
    }
  }

  protected final void checkedFor(long key, boolean present) {
    if (hosted) {
      return;
    }
    attend();
    Guards known = guards;
    if (known == null) {
      known = new Guards();
      guards = known;
    }
    Trail trail = trail();
    Visit visit = trail.to(this);
    if (!present && visit.isOpen(key)) {
      return;
    }
    recent().take(trail, this, key);
    boolean counted = present ? known.present() : known.absent();
    if (present) {
      recent().note(trail, this, key, counted ? Recent.PRESENT_COUNTED : Recent.PRESENT);
      trail.begin(visit, key, Visit.OTHER);
      if (counted) {
        record(trail, visit, key, Kinds.HIT, Marks.QUIET, false);
      }
    } else if (known.guardRemovals()) {
      addChange(Op.REMOVE, key, Event.NONE, 0);
    } else {
      recent().note(trail, this, key, counted ? Recent.ABSENT_COUNTED : Recent.ABSENT);
      if (counted) {
        record(trail, visit, key, Kinds.MISS, known.marksOfMiss(), false);
      }
      mayMiss(key);
      trail.begin(visit, key, counted ? Visit.CHECKED : Visit.CHECKED_UNCOUNTED);
    }
    if (known.areUnclear()) {
      unmodelled("containsKey calls that may be lookups");
    }
  }

  /** A write that looks for its key first is a lookup, unless one has just come before it. */
  protected final void lookedUpToWrite(long key, boolean present, boolean overwrites) {
    if (hosted) {
      return;
    }
    Trail trail = trail();
    Visit visit = trail.to(this);
    if (visit.isOpen(key) || (!present && recent().hasMissed(this, key))) {
      if (present) {
        trail.begin(visit, key, Visit.OTHER);
      }
      return;
    }
    attend();
    int last = takeCall(trail, visit, key);
    if (last != Recent.HIT && last != Recent.PRESENT_COUNTED && last != Recent.ABSENT_COUNTED) {
      int kind = present ? Kinds.HIT : Kinds.MISS;
      record(trail, visit, key, kind, overwrites ? Marks.WRITING : 0, false);
      trail.rewriting = present && overwrites ? key : 0;
      recent().note(trail, this, key, Recent.ENSURED);
    }
  }

  protected final void stored(Op op, long key, long weight) {
    Trail trail = trail();
    if (trail.reloading == this) {
      addChange(Op.LOAD, key, weight, 0);
      return;
    }
    Visit visit = trail.to(this);
    Guards known = guards;
    if (known != null) {
      countGuardedStore(known, trail, visit, key);
    }
    trail.sweep.used(this, key, true);
    boolean fills = recent().takeMiss(this, key) || visit.isOpen(key);
    int marks;
    if (trail.rewriting == key) {
      marks = Marks.WRITING;
    } else {
      if (fills) {
        countLoad(visit, key);
      } else {
        countOtherStore(visit);
      }
      marks = marksOfStore(visit);
    }
    trail.rewriting = 0;
    addChange(op, key, weight, marks);
  }

  /** The loader has found no value. */
  protected final void loadedNothing(long key) {
    Visit visit = trail().to(this);
    if (visit.isOpen(key)) {
      close(visit, Visit.OTHER);
    }
  }

  protected final void removed(long key) {
    Trail trail = trail();
    Guards known = guards;
    if (known != null && Recent.isPresent(recent().take(trail, this, key))) {
      known.presentLedToRemoval();
    }
    ViewSweep sweep = trail.sweep;
    if (!sweep.includes(this, key)) {
      addChange(Op.REMOVE, key, Event.NONE, 0);
      return;
    }
    if (sweep.group == 0) {
      sweep.group = trails().nextGroup();
    }
    addChange(Op.REMOVE, key, sweep.entries, Marks.numbered(Marks.SWEPT, sweep.group));
  }

  private void followLookup(long key, int kind, boolean timed) {
    Trail trail = trail();
    Visit visit = trail.to(this);
    boolean missed = kind == Kinds.MISS;
    boolean again = visit.state == Visit.MISSED && visit.key == key && !visit.lookedTwice;
    if (again && missed) {
      secondLooks.missedAgain();
    }
    if (again && secondLooks.areSeen()) {
      // It hits if another thread has loaded the key meanwhile.
      attend();
      visit.lookedTwice = true;
      visit.state = missed ? Visit.MISSED : Visit.OTHER;
      return;
    }
    boolean counted = false;
    if (attention > 0) {
      attention--;
      int last = takeCall(trail, visit, key);
      counted =
          missed
              ? last == Recent.ABSENT_COUNTED && visit.isOpen(key)
              : last == Recent.PRESENT_COUNTED || last == Recent.ENSURED;
      if (!missed) {
        recent().note(trail, this, key, Recent.HIT);
      }
    }
    if (!counted) {
      record(trail, visit, key, kind, 0, timed);
    } else if (missed) {
      trail.begin(visit, key, Visit.MISSED);
    }
    visit.lookedTwice = again;
  }

  /** The thread's last call on a key that it now looks up. */
  private int takeCall(Trail trail, Visit visit, long key) {
    int last = recent().take(trail, this, key);
    Guards known = guards;
    if (known != null && Recent.isPresent(last)) {
      known.presentLedToGet();
    } else if (known != null && Recent.isAbsent(last) && visit.isOpen(key)) {
      known.absentLedToUse();
    }
    return last;
  }

  private void record(Trail trail, Visit visit, long key, int kind, int marks, boolean timed) {
    boolean missed = kind == Kinds.MISS;
    if (missed) {
      recent().noteMiss(this, key);
      visit.latestMiss = key;
    } else {
      prefetching.hit();
    }
    trail.sweep.used(this, key, !missed);
    Visit outer = enclosingLoad(trail);
    trail.begin(visit, key, missed ? Visit.MISSED : Visit.HIT);
    if (outer == null) {
      addLookup(key, kind, Event.NONE, marks, timed);
      return;
    }
    attend();
    HabitStream around = Objects.requireNonNull(outer.stream);
    boolean sameKey = outer.key == key || recent().hasMissed(around, key);
    int nested = Marks.numbered(Marks.NESTED, indexOfOuter(around));
    addLookup(key, kind, sameKey ? Event.NONE : outer.key >>> 1, marks | nested, timed);
  }

  /** The innermost open miss of a cache that this one is known to be behind. */
  private @Nullable Visit enclosingLoad(Trail trail) {
    Visit innermost = null;
    for (Visit visit : trail.visits) {
      if (visit.isOpen() && visit.stream != this) {
        if (indexOfOuter(visit.stream) < 0) {
          visit.inner = this;
        } else if (innermost == null || visit.began > innermost.began) {
          innermost = visit;
        }
      }
    }
    return innermost;
  }

  private int indexOfOuter(@Nullable HabitStream other) {
    HabitStream[] known = outers;
    int index = known.length - 1;
    while (index >= 0 && known[index] != other) {
      index--;
    }
    return index;
  }

  private void close(Visit visit, int state) {
    visit.state = state;
    HabitStream inner = visit.inner;
    if (inner != null) {
      inner.addOuter(this);
    }
  }

  private void addOuter(HabitStream other) {
    HabitStream[] known = outers;
    if (indexOfOuter(other) < 0 && known.length < MOST_OUTERS && other.isLive()) {
      HabitStream[] longer = Arrays.copyOf(known, known.length + 1);
      longer[known.length] = other;
      outers = longer;
      attend();
      outersChanged();
    }
  }

  /** Records the miss of a check that this store follows from, unless that is done. */
  private void countGuardedStore(Guards known, Trail trail, Visit visit, long key) {
    int last = recent().take(trail, this, key);
    boolean open = visit.isOpen(key);
    if (open ? visit.state != Visit.MISSED : Recent.isAbsent(last) && known.mostlyGuardGets()) {
      known.absentLedToUse();
      if (open ? visit.state == Visit.CHECKED_UNCOUNTED : last == Recent.ABSENT) {
        recent().noteMiss(this, key);
        addLookup(key, Kinds.MISS, Event.NONE, known.marksOfMiss(), false);
      }
      last = Recent.ENSURED;
    }
    if (last == Recent.ENSURED) {
      recent().note(trail, this, key, last);
    }
  }

  private void countLoad(Visit visit, long key) {
    if (visit.isOpen(key) || visit.state <= Visit.HIT) {
      secondLooks.filled(visit.isOpen(key) && visit.lookedTwice);
      close(visit, Visit.FILLED);
      if (attention > 0) {
        prefetching.loaded();
        if (visit.storedMore) {
          prefetching.storedDuringLoad();
        }
      }
    }
  }

  /** A store of a key that has not missed. Without attention, what came before it is unknown. */
  private void countOtherStore(Visit visit) {
    if (visit.storedMore || visit.state == Visit.OTHER) {
      return;
    }
    visit.storedMore = true;
    if (attention <= 0) {
      if (++storesUnwatched % STORES_BETWEEN_LOOKS == 0) {
        attend();
      }
    } else if (visit.state == Visit.FILLED) {
      prefetching.storedAfterLoad();
    } else {
      prefetching.storedAfterHit();
    }
  }

  private int marksOfStore(Visit visit) {
    if (attention <= 0
        || !prefetching.isSeen()
        || (visit.state <= Visit.HIT && !recent().hasMissed(this, visit.latestMiss))) {
      return 0;
    }
    attend();
    if (visit.group == 0) {
      visit.group = trails().nextGroup();
    }
    return Marks.numbered(Marks.BATCH, visit.group);
  }

  private void attend() {
    attention = Math.max(attention, ATTENTION);
  }

  private Trail trail() {
    return trails().current();
  }

  private Recent recent() {
    return trails().recent;
  }

  private Trails trails() {
    return Objects.requireNonNull(trails);
  }
}
