package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.options.Glob;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.profile.StreamProfile;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Sampling;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each cache a stream with a name of its own: {@code Shop.prices}, {@code Shop.prices#2} and
 * so on. When one name keeps coming, the later caches share a stream, each with its own keys.
 */
final class StreamNames {
  private static final int MOST_PER_NAME = FormerNames.MOST_PER_NAME;
  private static final int MOST_NAMES_PER_SITE = 256;

  private final Recording recording;
  private final Map<String, Namesakes> byName = new HashMap<>();
  private final Map<String, Integer> namesBySite = new HashMap<>();

  private final FormerNames formerNames = new FormerNames();

  private record Profiled(RecordedStream stream, StreamProfile profile) {}

  private static final class Namesakes {
    long count;
    @Nullable Profiled shared;
  }

  StreamNames(Recording recording) {
    this.recording = recording;
  }

  /** Returns whether the cache has to share its stream. */
  boolean assign(CacheStream cache, CacheSettings settings, String[] internalClasses) {
    CallSite site = cache.origin.site;
    String stem = FormerNames.stemOf(settings, site);
    if (settings.ignored
        || !(isSelected(settings.name == null ? site.name() : settings.name) || isSelected(stem))) {
      cache.ignore();
      return false;
    }
    String name = nameOf(settings, site);
    Namesakes namesakes = byName.getOrDefault(name, new Namesakes());
    String numbered = FormerNames.numbered(name, ++namesakes.count);
    long number = namesakes.count + (name.equals("files") ? 1 : 0);
    boolean shared = number > MOST_PER_NAME;
    Profiled profiled = namesakes.shared;
    if (profiled == null) {
      profiled = newStream(numbered, settings, cache.profile, internalClasses);
    }
    if (profiled == null) {
      cache.ignore();
      return false;
    }
    byName.put(name, namesakes);
    // A name that was made up in vain is not kept.
    boolean nameless = !name.equals(settings.name) && stem.equals(settings.name);
    FormerNames.add(profiled.stream().description(), formerNames.next(nameless ? name : stem));
    if (shared) {
      namesakes.shared = profiled;
      Description description = profiled.stream().description();
      description.set(Attributes.INSTANCES, number - MOST_PER_NAME);
      description.include(Attributes.UNMODELLED, "several caches in one stream");
    }
    cache.profile = profiled.profile();
    cache.settle(profiled.stream(), settings, shared ? Sampling.mix(number) : 0);
    return shared;
  }

  /** Returns false if the cache needs a new stream to bear this name. */
  boolean rename(CacheStream cache, Origin.Alias alias) {
    RecordedStream stream = cache.stream();
    if (stream == null || stream.description().get(Attributes.INSTANCES) != null) {
      return false;
    }
    if (!alias.name().equals(stream.description().get(Attributes.NAME))) {
      if (byName.containsKey(alias.name()) || alias.name().equals("files")) {
        return false;
      }
      Namesakes first = new Namesakes();
      first.count = 1;
      byName.put(alias.name(), first);
      stream.description().set(Attributes.NAME, alias.name());
    }
    stream.description().set(Attributes.NAMED_BY, alias.library());
    return true;
  }

  /** Code that makes up a name for each of its caches would otherwise flood the report. */
  private String nameOf(CacheSettings settings, CallSite site) {
    String given = settings.name;
    if (given == null || byName.containsKey(given)) {
      return given == null ? site.name() : given;
    }
    int names = namesBySite.getOrDefault(site.frame(), 0);
    if (names == MOST_NAMES_PER_SITE) {
      settings.attributes.remove(Attributes.NAMED_BY);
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
