package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.cache.naming.FormerNames;
import dev.hitcurve.agent.cache.naming.Scopes;
import dev.hitcurve.agent.cache.naming.Succession;
import dev.hitcurve.agent.options.Glob;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Sampling;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives each cache a stream with a name of its own: {@code Shop.prices}, {@code Shop.prices#2} and
 * so on. When one name keeps coming, the later caches share a stream, each with its own keys. A
 * cache that is known to take another's place carries on that one's stream.
 */
final class StreamNames {
  private static final int MOST_NAMES_PER_SITE = 256;
  private static final int SECONDS_BETWEEN_CHECKS = 10;

  private final Recording recording;
  private final Map<String, Namesakes> byName = new HashMap<>();
  private final Map<String, Integer> namesBySite = new HashMap<>();
  private final Map<String, Profiled> byLineage = new HashMap<>();
  private final FormerNames formerNames = new FormerNames();
  private final Scopes scopes = new Scopes();

  private static final class Profiled {
    final RecordedStream stream;
    final StreamProfile profile;
    @Nullable CacheStream latest;

    Profiled(RecordedStream stream, StreamProfile profile) {
      this.stream = stream;
      this.profile = profile;
    }
  }

  private static final class Namesakes {
    final Succession succession = new Succession();
    long count;
    @Nullable Profiled shared;
  }

  StreamNames(Recording recording) {
    this.recording = recording;
  }

  /** Returns whether the cache has to share its stream with others that are in use. */
  boolean assign(CacheStream cache, CacheSettings settings, String[] internalClasses) {
    CallSite site = cache.origin.site;
    String own = settings.name == null ? site.name() : settings.name;
    String stem = FormerNames.stemOf(settings.renamed ? settings.formerName : settings.name, site);
    if (settings.ignored
        || !(isSelected(own)
            || isSelected(stem)
            || isSelected(Scopes.qualified(settings.scope, own)))) {
      cache.ignore();
      return false;
    } else if (cache.origin.closedUnused) {
      formerNames.next(stem);
      cache.ignore();
      return false;
    }
    Profiled known = settings.lineage == null ? null : byLineage.get(settings.lineage);
    boolean crowded = false;
    if (known != null && Objects.requireNonNull(known.latest).weighted == settings.weighted) {
      carryOn(known, cache, settings);
    } else {
      String name = nameOf(settings, site);
      // Where code makes up too many names, they are not kept.
      stem = name.equals(site.name()) && stem.equals(own) ? name : stem;
      crowded = addNamesake(name, cache, settings, internalClasses);
    }
    RecordedStream stream = cache.stream();
    if (stream != null) {
      FormerNames.add(stream.description(), formerNames.next(stem));
    }
    return crowded;
  }

  private boolean addNamesake(
      String name, CacheStream cache, CacheSettings settings, String[] internalClasses) {
    Namesakes namesakes = byName.getOrDefault(name, new Namesakes());
    long sharing = FormerNames.sharing(name, ++namesakes.count);
    Profiled profiled = namesakes.shared;
    if (profiled == null) {
      String numbered = FormerNames.numbered(name, namesakes.count);
      profiled = newStream(numbered, settings, cache.profile, internalClasses);
    }
    if (profiled == null) {
      cache.ignore();
      return false;
    }
    byName.put(name, namesakes);
    namesakes.shared = sharing > 0 ? profiled : null;
    if (settings.lineage != null && sharing == 0) {
      byLineage.put(settings.lineage, profiled);
    }
    boolean succeeds =
        namesakes.succession.add(
            cache.origin.tenure, settings.make(), profiled.stream.description(), sharing);
    if (succeeds && namesakes.count == 2) {
      recording.profileEverMoreRarely(namesakes.succession, SECONDS_BETWEEN_CHECKS);
    }
    boolean crowded = sharing > 0 && !succeeds;
    if (sharing > 1 && succeeds) {
      carryOn(profiled, cache, settings);
    } else {
      settle(profiled, cache, settings, crowded ? Sampling.mix(namesakes.count) : 0);
    }
    return crowded;
  }

  private static void carryOn(Profiled profiled, CacheStream cache, CacheSettings settings) {
    CacheStream earlier = Objects.requireNonNull(profiled.latest);
    earlier.origin.replaced = true;
    cache.origin.startsOver = !settings.takesOverEntries;
    settle(profiled, cache, settings, 0);
    if (!earlier.hasBound(settings.bound) && settings.bound != CacheStream.NONE) {
      cache.resize(settings.bound);
    }
  }

  private static void settle(
      Profiled profiled, CacheStream cache, CacheSettings settings, long instanceSalt) {
    profiled.latest = cache;
    cache.profile = profiled.profile;
    cache.settle(profiled.stream, settings, instanceSalt);
  }

  /** Returns false if the cache needs a new stream to bear this name. */
  boolean rename(CacheStream cache, Origin.Alias alias) {
    RecordedStream stream = cache.stream();
    if (stream == null || stream.description().get(Attributes.INSTANCES) != null) {
      return false;
    }
    String before = Objects.requireNonNull(stream.description().get(Attributes.NAME));
    if (!alias.name().equals(before)) {
      if (byName.containsKey(alias.name()) || alias.name().equals("files")) {
        return false;
      }
      Namesakes first = new Namesakes();
      first.count = 1;
      byName.put(alias.name(), first);
      stream.description().set(Attributes.NAME, alias.name());
      FormerNames.add(stream.description(), before);
    }
    stream.description().set(Attributes.NAMED_BY, alias.library());
    return true;
  }

  /** Code that makes up a name for each of its caches would otherwise flood the report. */
  private String nameOf(CacheSettings settings, CallSite site) {
    String given = settings.name == null ? null : Scopes.qualified(settings.scope, settings.name);
    if (given == null || byName.containsKey(given)) {
      return given == null ? site.name() : given;
    }
    int names = namesBySite.getOrDefault(site.frame(), 0);
    if (names == MOST_NAMES_PER_SITE) {
      settings.attributes.remove(Attributes.NAMED_BY);
      settings.scope = null;
      return site.name();
    }
    namesBySite.put(site.frame(), names + 1);
    return given;
  }

  private @Nullable Profiled newStream(
      String name,
      CacheSettings settings,
      @Nullable StreamProfile early,
      String[] internalClasses) {
    RecordedStream stream = recording.newStream(name, Attributes.KIND_CACHE);
    if (stream == null) {
      return null;
    }
    for (Map.Entry<String, String> attribute : settings.attributes.entrySet()) {
      stream.description().set(attribute.getKey(), attribute.getValue());
    }
    for (String setting : settings.unmodelled) {
      if (setting.equals(CacheSettings.PER_ENTRY_EXPIRY)) {
        // Hooks give the lifetimes. Where they see none, the analyzer says so.
        stream.description().set(Attributes.EXPIRES_BY_ENTRY, "true");
      } else {
        stream.description().include(Attributes.UNMODELLED, setting);
      }
    }
    if (settings.scope != null) {
      scopes.add(stream.description(), settings.scope);
    }
    StreamProfile profile = early != null ? early : new StreamProfile(recording.profiler());
    profile.reportTo(recording, stream, internalClasses, settings.entryOverhead);
    return new Profiled(stream, profile);
  }

  boolean isSelected(String name) {
    for (Glob glob : recording.options().caches()) {
      if (glob.matches(name)) {
        return true;
      }
    }
    return recording.options().caches().isEmpty();
  }
}
