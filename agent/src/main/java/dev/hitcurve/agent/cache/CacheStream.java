package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.cache.habit.HabitStream;
import dev.hitcurve.agent.cache.habit.Trails;
import dev.hitcurve.agent.cache.naming.Tenure;
import dev.hitcurve.agent.inspect.Futures;
import dev.hitcurve.agent.key.KeyHasher;
import dev.hitcurve.agent.key.KeySpace;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.Kinds;
import dev.hitcurve.agent.record.Provisional;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records the calls on one cache. To keep happens-before order, report a change before other
 * threads can see it, and a lookup after it has its outcome. The cost of a miss is the time until
 * the key's load or put.
 *
 * <p>Until the profiling thread has read the cache's settings, its events are provisional.
 */
public final class CacheStream extends HabitStream implements KeySpace, Provisional {
  /** For a weight or a bound that is not known. */
  public static final long NONE = Event.NONE;

  public static final CacheStream IGNORED = new CacheStream();

  /** The length of the clear that stands before a cache's events, in case it succeeds another. */
  private static final long IF_SUCCESSOR = 0;

  final Origin origin;
  private final long firstSalt;
  private final long secondSalt;
  private final @Nullable Recording recording;

  private volatile @Nullable RecordedStream stream;
  private volatile boolean ignored;
  volatile boolean used;
  @Nullable StreamProfile profile;

  // The settings, which are written before the stream is.
  boolean weighted;
  private boolean loadsUnseen;
  private boolean expiresByEntry;
  private long bound = NONE;

  /** Keeps apart the keys of caches that share a stream. */
  private long instance;

  /** The era of its latest lookup, once it is no longer young. */
  private int era = Tenure.NO_ERA;

  private boolean identityKeys;
  private boolean asynchronous;
  private boolean loadSeen;

  // What conditional calls did when they last found their key, as they would in a larger cache.
  private boolean remappingRemoves;
  private boolean comparisonFails;

  private volatile @Nullable Thread clearing;
  private volatile @Nullable Remarks remarks;

  /** Whatever else the probe keeps for this cache. */
  public @Nullable Object companion;

  CacheStream(Object cache, Recording recording, Trails trails) {
    super(cache, trails);
    this.recording = recording;
    origin = new Origin(cache.getClass().getName());
    firstSalt = recording.salt().first();
    secondSalt = recording.salt().second();
  }

  private CacheStream() {
    super(null, null);
    recording = null;
    origin = new Origin("");
    firstSalt = 0;
    secondSalt = 0;
    ignored = true;
  }

  /** The cache whose entries the thread is going through, if any. */
  public static @Nullable CacheStream beingBrowsed() {
    CacheDirectory directory = CacheDirectory.SLOT.get();
    return directory == null ? null : (CacheStream) directory.trails.beingBrowsed();
  }

  /** The cache compares keys with {@code ==}. */
  public void setIdentityKeys() {
    identityKeys = true;
  }

  /** Its values are futures, which it drops if they fail. */
  public void setAsynchronous() {
    asynchronous = true;
  }

  public boolean isAsynchronous() {
    return asynchronous;
  }

  /** The library's name for the cache, where it cannot be found from the cache itself. */
  public void setName(String name) {
    origin.name = name;
  }

  /** Some of its calls so far may have gone unseen. */
  public void setWarm() {
    origin.warm = true;
  }

  /** Equal for equal keys, or zero while nothing is being recorded. */
  public long hashOf(@Nullable Object key) {
    return isLive() ? KeyHasher.hash(this, key) : 0;
  }

  /** As {@link #hashOf}, without a box. */
  public long hashOfNumber(long key) {
    return KeyHasher.hashNumber(this, key);
  }

  /** This and its like are for a key that is no single object. */
  public void lookupByHash(long hash, boolean hit) {
    if (isLive()) {
      lookedUp(hash, hit ? Kinds.HIT : Kinds.MISS, !hit);
    }
  }

  /** The key and the value serve only to measure the entry. */
  public void putByHash(long hash, @Nullable Object key, @Nullable Object value, long weight) {
    if (isLive()) {
      store(Op.PUT, hash, key, value, weight);
    }
  }

  public void removeByHash(long hash) {
    if (isLive()) {
      removed(hash);
    }
  }

  public void lookup(@Nullable Object key, boolean hit) {
    lookup(key, hit ? Kinds.HIT : Kinds.MISS, !hit);
  }

  /** A lookup whose miss is not what a load costs: it waits for another, or brings its value. */
  public void untimedLookup(@Nullable Object key, boolean hit) {
    lookup(key, hit ? Kinds.HIT : Kinds.MISS, false);
  }

  /** A lookup whose outcome came after the call had returned. The hash is from {@link #hashOf}. */
  public void lateLookup(long hash, boolean hit, boolean timed) {
    if (isLive()) {
      lookedUp(hash, hit ? Kinds.HIT : Kinds.MISS, timed && !hit);
    }
  }

  /**
   * A lookup as the cache's {@link Host} counts it.
   *
   * @param marks {@link Marks#QUIET} or 0
   */
  public void hostLookup(@Nullable Object key, boolean hit, int marks) {
    if (isLive()) {
      hostLookedUp(KeyHasher.hash(this, key), hit ? Kinds.HIT : Kinds.MISS, marks);
    }
  }

  /** The entry that a host would not use for a lookup is still there, at no cost. */
  public void restore(@Nullable Object key) {
    if (isLive()) {
      stored(Op.PUT, KeyHasher.hash(this, key), NONE);
    }
  }

  /** The key's entry is of no use if it was last asked for at another version, at any size. */
  public void requireVersion(@Nullable Object key, long version) {
    if (version != 0 && isLive()) {
      addChange(Op.REMOVE, KeyHasher.hash(this, key), version, Marks.IF_OUTDATED);
    }
  }

  /** The application goes wrong if this cache loses an entry. */
  public void mustKeepAll() {
    remark(Attributes.MUST_KEEP_ALL, "true");
  }

  /** A lookup that has its value in the end, from the cache or not. */
  public void lookupOrLoad(@Nullable Object key) {
    lookup(key, Kinds.LOOKUP, false);
  }

  /** A lookup that has its value from the cache, or from a loader that no hook sees. */
  public void found(@Nullable Object key) {
    lookup(key, loadSeen || (stream != null && !loadsUnseen) ? Kinds.HIT : Kinds.FOUND, false);
  }

  /** A {@code containsKey}, which is a lookup if it guards a get or a put. */
  public void checked(@Nullable Object key, boolean present) {
    if (isLive()) {
      checkedFor(KeyHasher.hash(this, key), present);
    }
  }

  /**
   * A call such as {@code putIfAbsent} or {@code compute} has looked for its key. Its put is
   * reported after this.
   *
   * @param overwrites whether such a call stores a value also when it finds one
   */
  public void lookupToWrite(@Nullable Object key, boolean present, boolean overwrites) {
    if (isLive()) {
      lookedUpToWrite(KeyHasher.hash(this, key), present, overwrites);
    }
  }

  /** Times a miss that is already recorded from now on. */
  public void loadBegins(@Nullable Object key) {
    if (isLive()) {
      mayMiss(KeyHasher.hash(this, key));
    }
  }

  /** The loader answered a miss; a null value is not stored. Weights count in a weighted cache. */
  public void load(@Nullable Object key, @Nullable Object value, long weight) {
    StreamProfile sampler = profile;
    if (value != null) {
      store(Op.LOAD, key, value, weight);
    } else if (isLive()) {
      long hash = KeyHasher.hash(this, key);
      loadedNothing(hash);
      if (sampler != null) {
        sampler.missEnded(hash, true);
      }
    }
  }

  public void put(@Nullable Object key, @Nullable Object value, long weight) {
    store(Op.PUT, key, value, weight);
  }

  /** What it took to compute a value that no cache holds. */
  public void computed(@Nullable Object key, @Nullable Object value, long nanos) {
    StreamProfile sampler = profile;
    if (sampler != null && isLive() && !Futures.isPending(value)) {
      if (sampler.picksRead()) {
        sampler.readTook(nanos);
      }
      if (value != null) {
        sampler.stored(KeyHasher.hash(this, key), key, value);
      }
    }
  }

  public void remove(@Nullable Object key) {
    if (clearing != Thread.currentThread() && isLive() && !isHushed()) {
      removed(KeyHasher.hash(this, key));
    }
  }

  /**
   * A {@code computeIfPresent} is over, and what it did to an entry has been reported. If it found
   * none, it is taken to be like the last that did.
   */
  public void remappedIfPresent(@Nullable Object key, boolean present, boolean removed) {
    if (present) {
      remappingRemoves = removed;
    } else if (remappingRemoves) {
      remove(key);
    }
  }

  /** A removal that names the value. If the key was absent, it is taken to be like the last. */
  public void removedIfEqual(@Nullable Object key, boolean present, boolean removed) {
    if (present) {
      comparisonFails = !removed;
    }
    if (present ? removed : !comparisonFails) {
      remove(key);
    }
  }

  /**
   * The cache's policy has said how long an entry may live from now.
   *
   * @param nanos {@link #NONE} if its time stays as it was
   * @param occasion {@link Marks#ON_READ}, {@link Marks#ON_UPDATE}, or 0 for a new entry
   */
  public void lifetime(@Nullable Object key, long nanos, int occasion) {
    if ((stream == null || expiresByEntry) && isLive() && !isHushed()) {
      addChange(Op.LIFETIME, KeyHasher.hash(this, key), nanos, occasion);
    }
  }

  /** The application has removed every key. */
  public void cleared() {
    if (isLive() && !origin.replaced) {
      changeAll(Op.CLEAR, NONE);
    }
  }

  /** Records a clear, and until {@link #endClear} none of the removals that this thread makes. */
  public void beginClear() {
    if (!ignored) {
      clearing = Thread.currentThread();
      cleared();
    }
  }

  public void endClear() {
    if (clearing == Thread.currentThread()) {
      clearing = null;
    }
  }

  /** The profiling thread may report this after the recording has stopped. */
  public void resize(long maximum) {
    describeBound(maximum);
    if (!ignored && recording != null && (recording.isLive() || recording.isStopped())) {
      changeAll(Op.RESIZE, maximum);
    }
  }

  public boolean hasBound(long maximum) {
    return bound == maximum;
  }

  /** Gives the bound that the cache has had all along. */
  public void describeBound(long maximum) {
    if (!ignored) {
      bound = maximum;
      remarks().setBound(maximum);
    }
  }

  @Override
  public void unmodelled(String setting) {
    remark(Attributes.UNMODELLED, setting);
  }

  private void remark(String attribute, String item) {
    if (!ignored) {
      remarks().include(attribute, item);
    }
  }

  /** A hook has seen the cache run a loader, so it will see the others too. */
  void sawLoad() {
    if (!loadSeen) {
      loadSeen = true;
    }
  }

  void settle(RecordedStream target, CacheSettings settings, long instanceSalt) {
    weighted = settings.weighted;
    loadsUnseen = settings.loadsUnseen;
    bound = settings.bound;
    expiresByEntry = settings.unmodelled.contains(CacheSettings.PER_ENTRY_EXPIRY);
    instance = instanceSalt;
    stream = target;
    ignored = false;
    Remarks known = remarks;
    if (known != null) {
      known.write();
    }
  }

  /** Comes before its first event, when it is not yet known whose stream it will have. */
  void mayStartOver() {
    if (origin.built && isLive()) {
      addProvisional(Kinds.of(Op.CLEAR), 0, IF_SUCCESSOR, 0);
    }
  }

  void ignore() {
    ignored = true;
    stream = null;
    profile = null;
  }

  @Override
  public long firstSalt() {
    return firstSalt;
  }

  @Override
  public long secondSalt() {
    return secondSalt;
  }

  @Override
  public boolean hasIdentityKeys() {
    return identityKeys;
  }

  @Override
  public void hashedByHashCode(String typeName) {
    remark(Attributes.HASH_CODE_KEY_TYPES, typeName);
  }

  @Override
  public boolean isSettled() {
    return stream != null || ignored;
  }

  @Override
  public @Nullable RecordedStream stream() {
    return stream;
  }

  @Override
  public void amend(Event event, boolean found) {
    if (event.op != Op.CLEAR && event.op != Op.RESIZE) {
      event.key ^= instance;
      event.length = weighted || event.op == Op.REMOVE ? event.length : NONE;
    }
    if (event.op == Op.CLEAR) {
      event.length = NONE;
    }
    if (found && loadsUnseen) {
      event.outcome = Outcome.UNKNOWN;
    }
  }

  @Override
  public boolean wants(Event raw) {
    if (raw.op == Op.CLEAR && raw.length == IF_SUCCESSOR) {
      return origin.startsOver;
    }
    return raw.op != Op.LIFETIME || expiresByEntry;
  }

  @Override
  public boolean isLive() {
    RecordedStream target = stream;
    return target != null ? target.isLive() : !ignored && recording != null && recording.isLive();
  }

  @Override
  protected void addLookup(long hash, int kind, long offset, int marks, boolean timed) {
    if (era != Tenure.era()) {
      era = origin.tenure.lookedUp();
    }
    RecordedStream target = stream;
    if (target == null) {
      addProvisional(kind, hash, offset, marks);
    } else {
      int known = kind != Kinds.FOUND ? kind : loadsUnseen ? Kinds.LOOKUP : Kinds.HIT;
      if (!(marks == 0
          ? target.lookup(hash ^ instance, known)
          : target.marked(hash ^ instance, known, offset, marks))) {
        return;
      }
    }
    profileLookup(hash, timed);
  }

  @Override
  protected void addChange(Op op, long hash, long detail, int marks) {
    RecordedStream target = stream;
    long kept = weighted || op == Op.REMOVE || op == Op.LIFETIME ? detail : NONE;
    if (target == null) {
      addProvisional(Kinds.of(op), hash, detail, marks);
    } else if (marks == 0) {
      target.change(op, hash ^ instance, kept);
    } else {
      target.marked(hash ^ instance, Kinds.of(op), kept, marks);
    }
  }

  @Override
  protected void mayMiss(long hash) {
    StreamProfile sampler = profile;
    if (sampler != null && keeps(hash)) {
      sampler.missBegan(hash);
    }
  }

  @Override
  protected void outersChanged() {
    if (!ignored) {
      remarks().changed();
    }
  }

  private void addProvisional(int kind, long hash, long detail, int marks) {
    if (!ignored) {
      Objects.requireNonNull(recording).addProvisional(this, kind, hash, detail, marks);
    }
  }

  private boolean keeps(long hash) {
    RecordedStream target = stream;
    return target == null || target.keeps(hash ^ instance);
  }

  private void lookup(@Nullable Object key, int kind, boolean timed) {
    if (isLive() && !hostReportsLookups()) {
      lookedUp(KeyHasher.hash(this, key), kind, timed);
    }
  }

  private void profileLookup(long hash, boolean timed) {
    StreamProfile sampler = profile;
    if (sampler != null) {
      sampler.referenced();
      if (timed) {
        sampler.missBegan(hash);
      }
    }
  }

  private void store(Op op, @Nullable Object key, @Nullable Object value, long weight) {
    if (isLive() && !isHushed()) {
      store(op, KeyHasher.hash(this, key), key, value, weight);
    }
  }

  private void store(Op op, long hash, @Nullable Object key, @Nullable Object value, long weight) {
    StreamProfile sampler = profile;
    stored(op, hash, weight);
    if (sampler != null && keeps(hash) && !Futures.isPending(value)) {
      sampler.missEnded(hash, op == Op.LOAD);
      if (value != null) {
        sampler.stored(hash, key, value);
      }
    }
  }

  private void changeAll(Op op, long length) {
    RecordedStream target = stream;
    if (target != null) {
      target.changeAll(op, length);
    } else {
      addProvisional(Kinds.of(op), 0, length, 0);
    }
  }

  private Remarks remarks() {
    Remarks known = remarks;
    if (known == null) {
      known = new Remarks(this, Objects.requireNonNull(recording).profiler());
      remarks = known;
    }
    return known;
  }
}
