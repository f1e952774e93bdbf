package dev.hitcurve.samples.agent.key;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dev.hitcurve.samples.agent.Jars;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.tuple.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.interceptor.SimpleKey;
import org.springframework.core.MethodClassKey;

/** Two keys have one hash exactly when a {@code HashMap} takes them for one. */
class OwnKeysIT {
  private static final String UNDERSTOOD = "OwnKeysIT.App.understood";
  private static final String DOUBTFUL = "OwnKeysIT.App.doubtful";

  @TempDir Path directory;

  @OnEachJdk
  void hashesAgreeWithEquals(Jdk jdk) {
    check(Launch.on(jdk, directory).agent("").run(App.class).trace());
  }

  @Test
  void alsoForClassesThatAnotherAgentHasChanged() {
    String jacoco =
        "-javaagent:"
            + Jars.named("org.jacoco.agent-.*").get(0)
            + "=output=none,includes=*OwnKeys$*:*Generated*,excludes=*$Pair";

    Trace trace = Launch.in(directory).jvm(jacoco).agent("").run(App.class).trace();

    assertAgreement(App.understoodKeys(), trace.stream(UNDERSTOOD));
  }

  @Test
  void hashesAreTheSameInEachJvmAlsoAfterAnAttach() throws IOException {
    Trace launched = Launch.on(Jdk.JDK_25, directory).agent("salt=pepper").run(App.class).trace();

    try (Run app = Launch.in(directory).start(App.class, "wait").awaitOutput("ready");
        Run attach =
            Hitcurve.start(
                directory, "attach", app.pid(), "--agent", "salt=pepper", "--out", "a.hct")) {
      attach.awaitOutput("recording process");
      app.succeeded();
      attach.await();
    }

    Trace attached = Trace.read(directory.resolve("a.hct"));
    check(attached);
    assertThat(attached.stream(UNDERSTOOD).keys()).isEqualTo(launched.stream(UNDERSTOOD).keys());
  }

  private static void check(Trace trace) {
    assertAgreement(App.understoodKeys(), trace.stream(UNDERSTOOD));
    assertThat(trace.stream(UNDERSTOOD).attributes()).doesNotContainKey("hashCodeKeyTypes");

    assertAgreement(App.doubtfulKeys(), trace.stream(DOUBTFUL));
    String types = trace.stream(DOUBTFUL).attributes().get("hashCodeKeyTypes");
    assertThat(types.replace(OwnKeys.class.getName() + "$", "").split(","))
        .containsExactlyInAnyOrder(
            "Trimmed",
            "Edge",
            "Lazy",
            "Looping",
            "Entity",
            "Entity$$Stub",
            "int[]",
            "ByPattern",
            "java.lang.Object");
  }

  private static void assertAgreement(List<Object> keys, Trace.StreamData stream) {
    List<Long> hashes = stream.keys();
    assertThat(hashes).hasSameSizeAs(keys);
    Map<Object, Integer> firstEqual = new HashMap<>();
    Map<Long, Integer> firstOfHash = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      firstEqual.putIfAbsent(keys.get(i), i);
      firstOfHash.putIfAbsent(hashes.get(i), i);
      assertThat(firstOfHash.get(hashes.get(i)))
          .as("the first key like number %d, a %s", i, keys.get(i).getClass())
          .isEqualTo(firstEqual.get(keys.get(i)));
    }
    assertThat(firstEqual.size()).isBetween(10, keys.size() * 2 / 3);
  }

  record Holder(Object content) {}

  @SuppressWarnings({"CheckReturnValue", "JavaUtilDate"})
  static final class App {
    public static void main(String[] args) throws IOException {
      if (args.length > 0) {
        understoodKeys();
        doubtfulKeys();
        System.out.println("ready");
        System.in.read();
      }
      understood();
      doubtful();
    }

    static void understood() {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      understoodKeys().forEach(cache::getIfPresent);
    }

    static void doubtful() {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      doubtfulKeys().forEach(cache::getIfPresent);
    }

    /** Each key comes twice, the second time built in another way where there is one. */
    static List<Object> understoodKeys() {
      List<Object> keys = new ArrayList<>();
      for (boolean again : new boolean[] {false, true}) {
        for (String text : List.of("Aa", "BB")) {
          for (int number : new int[] {0, 1_000}) {
            addOwn(keys, text, number, again);
            addOwn(keys, null, number, again);
            addArrays(keys, text, number, again);
            addCollections(keys, text, number, again);
            addValues(keys, text, number, again);
          }
        }
      }
      Stream.of(StringBuilder.class.getMethods())
          .filter(method -> method.getName().equals("indexOf") && !method.isBridge())
          .sorted(Comparator.comparing(Method::getParameterCount))
          .forEach(method -> keys.add(new MethodClassKey(method, String.class)));
      return keys;
    }

    static void addOwn(List<Object> keys, String text, int number, boolean again) {
      Collections.addAll(
          keys,
          new OwnKeys.ByPattern(text, number),
          new OwnKeys.ByPattern(new Holder(new OwnKeys.ByEclipse(text, number)), 0),
          new OwnKeys.ByEclipse(text, number),
          new OwnKeys.EclipseChild(text, number),
          again ? new OwnKeys.ByHand(text, number) {} : new OwnKeys.ByHand(text, number),
          new OwnKeys.ByBuilder(text == null ? null : text.toCharArray(), number),
          new OwnKeys.ByReflection(text, number),
          new OwnKeys.CachedHash(text, number),
          new OwnKeys.Reaching(text == null ? null : new OwnKeys.ByHand(new Object(), number)),
          new Generated.Point(text, number, number / 3.0, new String[][] {{text}}),
          new Generated.Colored(text, number, Thread.State.NEW),
          new Generated.Colored(text, number, Thread.State.BLOCKED),
          new kotlin.Triple<>(text, number, kotlin.collections.CollectionsKt.emptyList()),
          new kotlin.Triple<>(text, number, new ArrayList<>()));
    }

    static void addArrays(List<Object> keys, String text, int number, boolean again) {
      Object[] deep = again ? new String[][] {{text}} : new Object[] {new Object[] {text}};
      Collections.addAll(
          keys,
          new OwnKeys.Grid(new int[] {number}, deep, again ? -0.0 : 0.0, 500L, System.nanoTime()),
          new OwnKeys.Grid(null, deep, 0, (long) number, System.nanoTime()),
          new SimpleKey(deep, new long[] {number}));
    }

    static void addCollections(List<Object> keys, String text, int number, boolean again) {
      Collections.addAll(
          keys,
          again ? ImmutableSet.of(text, number) : new LinkedHashSet<>(Arrays.asList(number, text)),
          Set.of(text, number),
          again
              ? ImmutableMap.of(text, number, "z", 1)
              : new TreeMap<>(Map.of(text, number, "z", 1)),
          Map.of(number, text),
          again ? Map.entry(text, number) : new AbstractMap.SimpleEntry<>(text, number),
          again ? Maps.immutableEntry(text, number) : Pair.of(text, number));
    }

    static void addValues(List<Object> keys, String text, int number, boolean again) {
      String cased = again ? text.toUpperCase(Locale.ROOT) : text;
      Instant instant = Instant.ofEpochSecond(number, number + 1);
      Collections.addAll(
          keys,
          new OwnKeys.Caseless(cased, number == 0 ? Thread.State.NEW : Thread.State.BLOCKED),
          new OwnKeys.Ordered(cased, BigDecimal.valueOf(number).setScale(again ? 2 : 0)),
          Path.of(again ? "/data/" : "/data", text),
          new File("/data", text),
          URI.create(
              (again ? "HTTP://HOST:0" : "http://host:")
                  + number
                  + "/"
                  + text
                  + (again ? "%2F" : "%2f")),
          URI.create("urn:" + text),
          again ? new Date(number) : new java.sql.Date(number),
          Timestamp.from(instant),
          instant.atZone(ZoneOffset.ofHours(text.charAt(0) - 'A')),
          Period.of(0, number, text.charAt(0)),
          Locale.forLanguageTag(cased + "-US"),
          OptionalInt.of(number));
    }

    static List<Object> doubtfulKeys() {
      List<Object> keys = new ArrayList<>();
      int[][] arrays = {{1}, {1}};
      Object[] tokens = {new Object(), new Object()};
      List<Integer> large = Stream.iterate(0, i -> i + 1).limit(100_000).toList();
      new OwnKeys.Entity$$Stub(0);
      for (boolean again : new boolean[] {false, true}) {
        keys.add(new OwnKeys.ByPattern(large, 0));
        for (int i = 0; i < 2; i++) {
          Collections.addAll(
              keys,
              new OwnKeys.Trimmed(again ? " A" : "a", i),
              new OwnKeys.Trimmed("b" + i, 0),
              again ? new OwnKeys.Edge(i, 5) : new OwnKeys.Edge(5, i),
              new OwnKeys.Lazy((again ? "KEY" : "key") + i),
              new OwnKeys.Looping(new int[] {i, again ? 1 : 2}, 1),
              again ? new OwnKeys.Entity(i + 100) : new OwnKeys.Entity$$Stub(i + 100),
              new Holder(arrays[i]),
              new OwnKeys.ByEclipse(tokens[i], 0));
        }
      }
      return keys;
    }
  }
}
