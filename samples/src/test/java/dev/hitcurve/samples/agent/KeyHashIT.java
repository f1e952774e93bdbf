package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyHashIT {
  @TempDir Path directory;

  @OnEachJdk
  void equalKeysAgreeAndOthersDiffer(Jdk jdk) {
    Trace trace = Launch.on(jdk, directory).agent("").run(Keys.class).trace();

    Trace.StreamData content = trace.stream("KeyHashIT.Keys.content");
    int count = Keys.distinct(false).size();
    assertThat(content.keys()).hasSize(2 * count);
    assertThat(new HashSet<>(content.keys())).hasSize(count);
    assertThat(content.keys().subList(count, 2 * count))
        .isEqualTo(content.keys().subList(0, count));
    assertThat(content.attributes()).doesNotContainKey("hashCodeKeyTypes");

    Trace.StreamData opaque = trace.stream("KeyHashIT.Keys.opaque");
    assertThat(opaque.story()).containsExactly("put a", "hit a", "put b", "miss c");
    assertThat(opaque.attributes()).containsEntry("hashCodeKeyTypes", "byte[]");
    assertThat(trace.stream("KeyHashIT.Keys.weak").story())
        .containsExactly("put a", "miss b", "hit a");
  }

  @Test
  void hashesAreComparableExactlyWhenTheSaltIsShared() throws IOException {
    Run first = Launch.on(Jdk.JDK_17, directory).agent("salt=pepper").run(Keys.class);
    Trace same = Launch.on(Jdk.JDK_25, directory).agent("salt=pepper").run(Keys.class).trace();
    Trace random = Launch.in(directory).agent("").run(Keys.class).trace();
    Trace otherRandom = Launch.in(directory).agent("").run(Keys.class).trace();

    assertThat(keys(same)).isEqualTo(keys(first.trace()));
    assertThat(saltId(same)).isEqualTo(saltId(first.trace()));
    assertThat(Stream.of(same, random, otherRandom).map(KeyHashIT::saltId)).doesNotHaveDuplicates();
    assertThat(Collections.disjoint(keys(random), keys(otherRandom))).isTrue();
    assertThat(same.recording().toString() + same.stream("KeyHashIT.Keys.content").attributes())
        .doesNotContain("pepper");
  }

  private static Set<Long> keys(Trace trace) {
    return new HashSet<>(trace.stream("KeyHashIT.Keys.content").keys());
  }

  private static String saltId(Trace trace) {
    return trace.recording().get("saltId");
  }

  record Pair(int x, int y) {}

  record Nested(String name, Pair pair, double weight, boolean flag) {}

  record Caseless(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Caseless that && text.equalsIgnoreCase(that.text);
    }

    @Override
    public int hashCode() {
      return text.toLowerCase(Locale.ROOT).hashCode();
    }
  }

  @SuppressWarnings({"CheckReturnValue", "JdkObsolete"})
  static final class Keys {
    public static void main(String[] args) {
      content();
      opaque();
      weak();
    }

    /**
     * Keys that all differ, many with one hashCode(). The variant has equal keys built otherwise.
     */
    static List<Object> distinct(boolean variant) {
      List<Object> keys = new ArrayList<>();
      Collections.addAll(
          keys,
          "Aa",
          "BB",
          "",
          "\0",
          "\0\0",
          "AaAaAaAa",
          "BBBBBBBB",
          "1",
          1,
          1L,
          1L << 32,
          (short) 1);
      Collections.addAll(
          keys, 1.0, 1f, '1', true, new UUID(1, 2), new UUID(2, 1), BigInteger.ONE, BigDecimal.ONE);
      Collections.addAll(
          keys,
          TimeUnit.DAYS,
          TimeUnit.HOURS,
          String.class,
          LocalDate.of(2000, 1, 2),
          Optional.of(1));
      Collections.addAll(
          keys, List.of(), List.of(List.of(1), 2), List.of(List.of(1, 2)), Arrays.asList(null, 1));
      Collections.addAll(
          keys,
          new Nested("Aa", new Pair(0, 0), 1, true),
          new Nested("BB", new Pair(0, 0), 1, true));
      for (int x = 0; x < 40; x++) {
        ByteBuffer bytes = ByteBuffer.allocate(x + (variant ? 3 : 0)).position(variant ? 3 : 0);
        for (int i = 0; i < x; i++) {
          bytes.put(bytes.position() + i, (byte) (i / 3));
        }
        keys.add(bytes.order(variant ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
        for (int y = 0; y < 40; y++) {
          keys.add(new Pair(x, y));
          keys.add(variant ? new LinkedList<>(List.of(x, y)) : List.of(x, y));
        }
      }
      return keys;
    }

    static void content() {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      distinct(false).forEach(cache::getIfPresent);
      distinct(true).forEach(cache::getIfPresent);
    }

    static void opaque() {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      cache.put(new Caseless("key"), 1);
      cache.getIfPresent(new Caseless("KEY"));
      cache.put(new byte[1], 1);
      cache.getIfPresent(new byte[1]);
    }

    static void weak() {
      Cache<Object, Object> cache = Caffeine.newBuilder().weakKeys().build();
      Pair key = new Pair(1, 2);
      cache.put(key, 1);
      cache.getIfPresent(new Pair(1, 2));
      cache.getIfPresent(key);
    }
  }
}
