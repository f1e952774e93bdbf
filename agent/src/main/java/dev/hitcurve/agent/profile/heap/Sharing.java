package dev.hitcurve.agent.profile.heap;

import dev.hitcurve.agent.inspect.Contents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Finds out from a sample of entries what they share. An object that many of them reach is not
 * freed by an eviction, nor is anything that it holds. Where such objects are usual at a place, the
 * others there are taken to be rarely used members of the same pool.
 */
final class Sharing extends ObjectWalk {
  // Whose an object is. Each of these also holds for all that the object holds.
  static final int OWN = 0;

  /** Its like are shared by a few entries, as values with two keys are. */
  static final int DOUBTFUL = 1;

  static final int POOLED = 2;

  /** The table takes 16 bytes for each, and half as many may be pinned on top. */
  static final int MOST_OBJECTS = (int) Math.min(1 << 17, Runtime.getRuntime().maxMemory() >> 11);

  private static final int MANY_ENTRIES = 5;

  /** More than identity hashes that collide would give. */
  private static final int FEWEST_PAIRS = 16;

  /** What this part of all entries reach is a fixture, and no larger in a larger cache. */
  private static final int FIXTURE_SHARE = 32;

  private final Sightings sightings = new Sightings();
  private final List<Object> shared = new ArrayList<>();

  /** Only objects of these classes need looking up. */
  private final Set<Class<?>> sharedClasses = new HashSet<>();

  private final Map<Integer, Place> places = new HashMap<>();
  private final List<Object> fence;
  private final int many;
  private long sampled;
  private long poolBytes;
  private boolean poolMeasured = true;
  private boolean fixturesMeasured = true;

  /** Counts of the distinct objects at one place. */
  private static final class Place {
    int all;
    int repeated;
    int twice;
    int often;
    int pinned;
    int owner;
  }

  Sharing(Contents contents, BooleanSupplier goOn) {
    super(contents.owners());
    fence = contents.owners();
    many = (int) Math.max(2, Math.min(MANY_ENTRIES, contents.entries()));
    Draw draw = new Draw(contents);
    for (Contents.Entry entry = draw.next();
        entry != null && Math.max(sightings.size(), work / 2) < MOST_OBJECTS && goOn.getAsBoolean();
        entry = draw.next()) {
      Draw.walk(entry, this, MOST_OBJECTS / 16);
      sampled++;
    }
    pinWhatIsShared();
    judgePlaces(Math.min(1, (double) sampled / contents.entries()));
  }

  /** Whose the object is, or {@link #STOP} if it is pinned or has been measured already. */
  int claim(Object object, int place, int holders) {
    int slot =
        sharedClasses.contains(object.getClass()) ? sightings.find(object) : Sightings.ABSENT;
    if (slot != Sightings.ABSENT) {
      if (sightings.is(slot, Sightings.PINNED | Sightings.MEASURED)) {
        return STOP;
      }
      sightings.set(slot, Sightings.MEASURED);
    }
    Place known = places.isEmpty() ? null : places.get(place);
    return known == null ? holders : Math.max(holders, known.owner);
  }

  /** The most that pinned objects may add to an entry, if they came with the entries. */
  double poolBytesPerEntry() {
    return poolMeasured ? (double) poolBytes / Math.max(1, sampled) : Double.POSITIVE_INFINITY;
  }

  @Override
  int visit(Object object, int place, int mark) {
    int count = sightings.add(sightings.findOrAdd(object), place);
    if (count == 2) {
      sharedClasses.add(object.getClass());
    }
    if (count == many) {
      shared.add(object);
    }
    return count == 1 ? mark : STOP;
  }

  private void pinWhatIsShared() {
    long fixture = Math.max(many, Math.min(Sightings.MOST_COUNTED, sampled / FIXTURE_SHARE));
    List<Object> fixtures = new ArrayList<>();
    List<Object> pool = new ArrayList<>();
    for (Object object : shared) {
      (sightings.count(sightings.find(object)) >= fixture ? fixtures : pool).add(object);
    }
    shared.clear();
    fixturesMeasured = pin(fixtures, MOST_OBJECTS / 3);
    poolBytes = 0;
    poolMeasured = pin(pool, MOST_OBJECTS / 8);
  }

  /** Returns whether that many further objects were enough to reach all that the roots hold. */
  private boolean pin(List<Object> roots, int most) {
    ObjectWalk walk =
        new ObjectWalk(fence) {
          @Override
          int visit(Object object, int place, int mark) {
            int slot = sightings.findOrAdd(object);
            if (sightings.is(slot, Sightings.PINNED)) {
              return STOP;
            }
            sightings.set(slot, Sightings.PINNED);
            sharedClasses.add(object.getClass());
            poolBytes += Footprint.of(object);
            return mark;
          }
        };
    walk.begin(roots.size() + most);
    for (Object root : roots) {
      walk.root(root, 0);
    }
    boolean whole = walk.walk();
    work += walk.work;
    return whole;
  }

  private void judgePlaces(double sampledShare) {
    for (int slot = 0; slot < sightings.slots(); slot++) {
      int count = sightings.count(slot);
      if (count > 1 || (count == 1 && sightings.is(slot, Sightings.PINNED))) {
        places.putIfAbsent(sightings.place(slot), new Place());
      }
    }
    for (int slot = 0; slot < sightings.slots() && !places.isEmpty(); slot++) {
      int count = sightings.count(slot);
      Place place = count == 0 ? null : places.get(sightings.place(slot));
      if (place != null) {
        place.all++;
        place.repeated += count > 1 ? 1 : 0;
        place.twice += count == 2 ? 1 : 0;
        place.often += count >= many ? 1 : 0;
        place.pinned += sightings.is(slot, Sightings.PINNED) ? 1 : 0;
      }
    }
    for (Place place : places.values()) {
      place.owner = ownerAt(place, sampledShare);
    }
  }

  private int ownerAt(Place place, double sampledShare) {
    // Of a structure too large to go through, only a part has been pinned.
    int pinned = fixturesMeasured && poolMeasured ? 0 : place.pinned;
    int often = Math.max(place.often, pinned);
    // As with birthdays, the pairs in a sample tell how many of all entries share an object.
    double sharers = 1 + 2 * place.twice / (place.all * sampledShare);
    if ((often >= 4 && 8 * often >= place.all)
        || (place.twice >= FEWEST_PAIRS && sharers >= MANY_ENTRIES)) {
      return POOLED;
    }
    // Even a few pairs show a pool that is larger than the cache.
    boolean pairs = place.twice >= FEWEST_PAIRS && 256 * place.twice >= place.all * sampledShare;
    return pairs || pinned >= 4 || 8 * place.repeated >= place.all * sampledShare ? DOUBTFUL : OWN;
  }
}
