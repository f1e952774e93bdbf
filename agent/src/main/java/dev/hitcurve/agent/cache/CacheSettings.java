package dev.hitcurve.agent.cache;

import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a cache is configured, as its {@link CacheLibrary} reports it. */
public final class CacheSettings {
  public static final String PER_ENTRY_EXPIRY = "per-entry expiry";

  /** A node of a concurrent map, a node of an eviction list, and a slot of the table. */
  private static final int USUAL_OVERHEAD_BYTES = 72;

  final Map<String, String> attributes = new LinkedHashMap<>();
  final List<String> unmodelled = new ArrayList<>();
  @Nullable String name;

  /** Whether the name has changed since earlier releases, and theirs; null for the code's. */
  boolean renamed;

  @Nullable String formerName;
  int entryOverhead = USUAL_OVERHEAD_BYTES;
  @Nullable String scope;
  @Nullable String lineage;
  boolean takesOverEntries;
  boolean weighted;
  long bound = CacheStream.NONE;
  boolean loadsUnseen;
  boolean ignored;

  /** The cache inside that holds this one's entries. */
  Registrar.@Nullable Holder holder;

  private final Registrar registrar;

  CacheSettings(Registrar registrar, @Nullable String name) {
    this.registrar = registrar;
    this.name = name;
  }

  public boolean hasName() {
    return name != null;
  }

  /**
   * If this is a cache that a probe knows, gives it this one's name and leaves the recording to it.
   * Returns whether it was.
   */
  public boolean handOverTo(Object inner) throws ReflectiveOperationException {
    Registrar.Inner known = registrar.innerOf(inner);
    if (known != null) {
      ignore();
      if (name != null) {
        registrar.rename(
            known, new Origin.Alias(name, String.valueOf(attributes.get(Attributes.LIBRARY))));
      }
    }
    return known != null;
  }

  /**
   * If this is a cache that a probe knows, takes its settings and stops recording it, since its
   * calls would count twice.
   */
  public void takeOver(Object inner) throws ReflectiveOperationException {
    Registrar.Inner known = registrar.innerOf(inner);
    if (known != null) {
      registrar.mute(known);
      holder = new Registrar.Holder(known.library(), known.cache(), null);
      known.library().describe(known.cache(), this);
    }
  }

  /** The library's own name for the cache. Without one it is named by the code that built it. */
  public void name(String name) {
    this.name = name;
  }

  /** A better name than earlier releases gave. The name so far, or the code's, goes on working. */
  public void rename(String better) {
    formerName = renamed ? formerName : name;
    renamed = true;
    name = better;
  }

  /** The part of the application within which its name is unique. */
  public void scope(String scope) {
    this.scope = scope;
  }

  /**
   * It takes the place of the last cache with this identity.
   *
   * @param withEntries whether it gets all that one's entries, however many there are
   */
  public void lineage(String identity, boolean withEntries) {
    lineage = identity;
    takesOverEntries = withEntries;
  }

  /** Equal for caches that one line of code has built alike. */
  String make() {
    Map<String, String> kept = new LinkedHashMap<>(attributes);
    kept.remove(Attributes.WARM);
    return kept.toString();
  }

  /** Sets one of the stream {@link Attributes}. */
  public void set(String attribute, Object value) {
    attributes.put(attribute, value.toString());
  }

  public void bound(long maximum, boolean weighted) {
    this.weighted = weighted;
    bound = maximum;
    set(weighted ? Attributes.MAXIMUM_WEIGHT : Attributes.MAXIMUM_SIZE, maximum);
  }

  /** The probe does not see weights, so a bound on them says nothing to a replay. */
  public void weightsUnseen() {
    if (weighted) {
      weighted = false;
      attributes.remove(Attributes.MAXIMUM_WEIGHT);
      unmodelled("a bound by weight");
    }
  }

  /** Names a setting that a replay cannot follow. */
  public void unmodelled(String setting) {
    unmodelled.add(setting);
  }

  /** Sets an expiry attribute. It may be what a lower layer took for expiry by entry. */
  public void fixedExpiry(String attribute, long nanos) {
    unmodelled.remove(PER_ENTRY_EXPIRY);
    set(attribute, nanos);
  }

  /** The heap that the cache itself spends on an entry, with compressed pointers. */
  public void entryOverhead(int bytes) {
    entryOverhead = bytes;
  }

  /** The cache may load where no hook sees it, so a value proves no hit until a load is seen. */
  public void loadsMayBeUnseen() {
    loadsUnseen = true;
  }

  /** Leaves the cache out of the recording. */
  public void ignore() {
    ignored = true;
  }
}
