package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * cache2k. A {@code HeapCache} holds the entries and does the simple calls. With listeners, a
 * weigher or a special loader a {@code WiredCache} is in front of it, which makes an {@code
 * EntryAction} of all but hits.
 */
final class Cache2kRecipe extends Recipe {
  static final Recipe INSTANCE = new Cache2kRecipe();

  private static final String ONE_KEY = "(" + RecipePlaces.ANY + ")*";
  private static final String HASHED_KEY = "(" + RecipePlaces.ANY + "II)*";

  private Cache2kRecipe() {
    super("cache2k", "org.cache2k.");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    if (type.name().endsWith("/HeapCache")) {
      return heap();
    }
    return type.name().endsWith("/WiredCache") ? wired() : action();
  }

  private static List<Hook> heap() {
    Value key = argument(0);
    Value loading = Value.local(Object.class);
    Hook.Methods load = Hook.in("load(*Entry;)V");
    String function = "*Function.apply(*|*Callable.call(*";
    return new RecipePlaces(THIS)
        .built()
        .gets("peekEntryInternal" + HASHED_KEY)
        .missesAtOrLeaves("getEntryInternal" + HASHED_KEY, "*.load(*", "*.peekEntryInternal(*")
        .add(load.afterCall("*.keyObjFromEntry(*|*.extractKeyObj(*", "same", RESULT).into(loading))
        .add(load.afterCall("*Loader.load(*", "loaded", THIS, loading, RESULT))
        .missesAt("computeIfAbsent(*", function)
        .loadsAt("computeIfAbsent(*", function)
        .add(Hook.in("putIfAbsent(*").onReturn("offered", THIS, key, argument(1), RESULT))
        .add(
            Hook.in("put(*|peekAnd*|replace(*")
                .beforeCall("*.putValue(*", "putting", THIS, key, callArgument(1)))
        .checks("containsKey(*")
        .removes("containsAndRemove(*|peekAndRemove(*")
        .add(Hook.in("removeIfEquals(*").beforeCall("*.removeEntry(*", "removing", THIS, key))
        .add(Hook.in("iterateAllHeapEntries(*").onEntry("browsing", THIS))
        .clears("clearLocalCache(*")
        .hooks;
  }

  private static List<Hook> wired() {
    Value heap = THIS.field("heapCache");
    return new RecipePlaces(heap)
        .hitsOrLeaves("get" + ONE_KEY + "|peek" + ONE_KEY, "*.execute(*")
        .checks("containsKey(*")
        .add(
            Hook.in("getAllPrescreen(*")
                .beforeCall("*Collector.put(*", "hit", heap, callArgument(0))
                .optional())
        .add(
            Hook.in("getAll(*")
                .afterCall(
                    "*.getAllPrescreen(*",
                    "missedAll",
                    heap,
                    RESULT,
                    THIS.field("loader"),
                    THIS.field("asyncLoader"))
                .optional())
        .hooks;
  }

  private static List<Hook> action() {
    Value heap = THIS.field("heapCache");
    Value key = THIS.field("key");
    return List.of(
        Hook.in("isDataFreshOrMiss()Z")
            .onReturn("examined", heap, key, THIS.field("entryLocked"), RESULT),
        Hook.in("mutationReleaseLockAndStartTimer()V")
            .onEntry(
                "changing",
                heap,
                key,
                THIS.field("newValueOrException"),
                THIS.field("remove"),
                THIS.field("valueDefinitelyLoaded")));
  }

  @Override
  void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    // A name that cache2k made up begins so, and differs from run to run.
    if (Fields.find(cache, "name") instanceof String name && !name.startsWith("_")) {
      settings.name(name);
    }
    settings.set(Attributes.POLICY, "cache2k");
    Object[] segments = segmentsOf(cache);
    if (Fields.find(segments[0], "weigher") != null) {
      settings.bound((Long) Fields.get(segments[0], "maxWeight"), true);
      settings.weightsUnseen();
    } else if ((Long) Fields.get(segments[0], "maxSize") < Long.MAX_VALUE) {
      settings.bound(sum(cache, "maxSize"), false);
    }
    if (Fields.find(Fields.find(cache, "eviction"), "idleScan") != null) {
      settings.unmodelled("idleScanTime");
    }
    describeExpiry(Fields.get(cache, "timing"), settings);
  }

  private static void describeExpiry(Object timing, CacheSettings settings) {
    long millis = number(timing, "expiryTicks") + number(timing, "expiryMillis");
    if (millis > 0 && millis < Long.MAX_VALUE) {
      settings.fixedExpiry(
          Attributes.EXPIRE_AFTER_WRITE_NANOS, TimeUnit.MILLISECONDS.toNanos(millis));
    }
    if (Fields.find(timing, "expiryPolicy") != null) {
      settings.unmodelled("an expiry policy");
    }
    if (Boolean.TRUE.equals(Fields.find(timing, "refreshAhead"))) {
      settings.unmodelled("refreshAhead");
    }
  }

  /** {@code CacheControl} may change the capacity. */
  @Override
  void review(Object cache, CacheStream stream, Description description) {
    if (description.get(Attributes.MAXIMUM_SIZE) != null
        && !stream.hasBound(sum(cache, "maxSize"))) {
      stream.resize(sum(cache, "maxSize"));
    }
  }

  @Override
  Contents contentsOf(Object cache) {
    return counted(sum(cache, "hotSize") + sum(cache, "coldSize"));
  }

  @Override
  boolean isClosed(Object cache) {
    return Boolean.TRUE.equals(Fields.find(cache, "closing"));
  }

  @Override
  Object coreOf(Object facade) {
    return Objects.requireNonNullElse(Fields.find(facade, "heapCache"), facade);
  }

  private static long sum(Object cache, String field) {
    long sum = 0;
    for (Object segment : segmentsOf(cache)) {
      sum += number(segment, field);
    }
    return sum;
  }

  private static Object[] segmentsOf(Object cache) {
    Object eviction = Objects.requireNonNullElse(Fields.find(cache, "eviction"), cache);
    // One that scans for idle entries is wrapped around the real one.
    eviction = Objects.requireNonNullElse(Fields.find(eviction, "eviction"), eviction);
    return Fields.find(eviction, "segments") instanceof Object[] segments
        ? segments
        : new Object[] {eviction};
  }
}
