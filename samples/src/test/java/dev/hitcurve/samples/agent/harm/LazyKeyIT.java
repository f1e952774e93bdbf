package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.cache.interceptor.SimpleKey;

/** Of a key, the agent calls {@code hashCode} and {@code equals} and nothing else. */
class LazyKeyIT {
  @TempDir Path directory;

  @OnEachJdk
  void aListThatLoadsOnFirstUseIsNotLoadedWhereverItLies(Jdk jdk) {
    Trace trace = Harm.none(jdk, directory, launch -> launch.run(App.class).succeeded());

    for (String name : List.of("caffeine", "lru", "spring")) {
      Trace.StreamData stream =
          trace.stream(name.equals("spring") ? name : "LazyKeyIT.App." + name);
      assertThat(stream.hits()).isEqualTo(2L * App.WRAPPERS.size());
      assertThat(Set.copyOf(stream.keys())).as("keys of " + name).hasSize(2 * App.WRAPPERS.size());
    }
  }

  /** Like a persistence framework's collection, it is equal only to itself. */
  static final class Rows extends AbstractList<Object> {
    @Override
    public Object get(int index) {
      return Witness.saw("get", index);
    }

    @Override
    public int size() {
      return Witness.saw("size", 2);
    }

    @Override
    public boolean equals(Object other) {
      return other == this;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }

  record Order(int number, Object rows) {}

  @SuppressWarnings("CheckReturnValue")
  static final class App {
    static final List<Function<List<Object>, Object>> WRAPPERS =
        List.of(
            rows -> rows,
            rows -> Collections.unmodifiableList(rows),
            rows -> Collections.synchronizedList(rows),
            rows -> Collections.checkedList(rows, Object.class),
            rows -> Collections.singletonList(rows),
            rows -> Arrays.asList("a", rows),
            rows -> Optional.of(rows),
            rows -> new Order(1, rows),
            rows -> new Order(2, Optional.of(Collections.unmodifiableList(rows))),
            rows -> new SimpleKey("a", rows));

    public static void main(String[] args) {
      Map<Object, Object> caffeine = caffeine();
      Map<Object, Object> lru = lru();
      ConcurrentMapCache spring = new ConcurrentMapCache("spring");
      for (int i = 0; i < 2 * WRAPPERS.size(); i++) {
        System.out.println("wrapper " + i / 2);
        Object key = WRAPPERS.get(i / 2).apply(new Rows());
        caffeine.put(key, new Rows());
        caffeine.get(key);
        lru.put(key, new Rows());
        lru.get(key);
        spring.put(key, new Rows());
        spring.get(key);
      }
    }

    static Map<Object, Object> caffeine() {
      return Caffeine.newBuilder().maximumSize(100).build().asMap();
    }

    static Map<Object, Object> lru() {
      return new Lru();
    }
  }
}
