package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.agent.Jars;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.MockMakers;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.invocation.Invocation;
import org.springframework.cache.Cache;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.cache.jcache.JCacheCache;

/** An application's own tests may run under the agent, and verify every call of a mock. */
class MockIT {
  @TempDir Path directory;

  @OnEachJdk
  void mocksAndSpiesOfCachesGetNoCallsFromTheAgent(Jdk jdk) {
    String mockito = "-javaagent:" + Jars.named("mockito-core-.*").get(0);

    Trace trace =
        Harm.none(jdk, directory, launch -> launch.jvm(mockito).run(App.class).succeeded());

    assertThat(trace.stream("real").misses()).isEqualTo(1);
  }

  @SuppressWarnings({"CheckReturnValue", "unchecked"})
  static final class App {
    /** The agent may look at a cache later, unless it has been collected. */
    static final List<Object> MOCKS = new ArrayList<>();

    public static void main(String[] args) {
      for (String maker : List.of(MockMakers.INLINE, MockMakers.SUBCLASS)) {
        use(mock(Cache.class, maker, null));
        use(mock(ConcurrentMapCache.class, maker, null));
        use(mock(ConcurrentMapCache.class, maker, new ConcurrentMapCache("spied")));
        use(mock(javax.cache.Cache.class, maker, null));
      }
      var spied = JCaches.REFERENCE.create(new MutableConfiguration<>());
      use(mock(spied.getClass(), MockMakers.INLINE, spied));

      System.out.println("a real cache around a mock");
      use(new JCacheCache(mock(javax.cache.Cache.class, MockMakers.INLINE, null)));
      new ConcurrentMapCache("real").get(1);
    }

    static <T> T mock(Class<T> type, String maker, Object spied) {
      System.out.println(maker + (spied == null ? " mock of " : " spy on ") + type.getName());
      MockSettings settings =
          Mockito.withSettings()
              .mockMaker(maker)
              .invocationListeners(
                  report ->
                      Witness.saw(((Invocation) report.getInvocation()).getMethod().getName()));
      if (spied != null) {
        settings.spiedInstance(spied).defaultAnswer(Mockito.CALLS_REAL_METHODS);
      }
      T mock = Mockito.mock(type, settings);
      MOCKS.add(mock);
      return mock;
    }

    static void use(Cache cache) {
      cache.get(1);
      cache.put(1, "a");
      cache.evict(1);
    }

    static void use(javax.cache.Cache<Object, Object> cache) {
      cache.get(1);
      cache.put(1, "a");
      cache.remove(1);
    }
  }
}
