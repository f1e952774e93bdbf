package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.expiry.Duration;
import javax.cache.expiry.ExpiryPolicy;
import javax.cache.integration.CacheLoader;
import org.junit.jupiter.api.io.TempDir;

/** Up to Caffeine 3.2, merely asking whether an entry exists loads it, and counts as a use. */
class EntryProcessorIT {
  @TempDir Path directory;

  @OnEachJdk
  void theLoaderAndTheExpiryPolicyAreCalledNoMoreOften(Jdk jdk) {
    Path versions = Prerequisites.inProject("samples/target/other-versions");
    Object[] classPath = {
      versions.resolve("jcache-3.1.8.jar"),
      versions.resolve("caffeine-3.1.8.jar"),
      System.getProperty("java.class.path")
    };

    Trace trace =
        Harm.none(jdk, directory, launch -> launch.classPath(classPath).run(App.class).succeeded());

    for (JCaches provider : JCaches.values()) {
      assertThat(trace.stream(provider.name()).count(Op.GET)).isPositive();
    }
  }

  static final class Database implements CacheLoader<Object, Object> {
    @Override
    public Object load(Object key) {
      return Witness.saw("load " + key, "loaded");
    }

    @Override
    public Map<Object, Object> loadAll(Iterable<?> keys) {
      return Witness.saw("loadAll", Map.of());
    }
  }

  static final class Expiry implements ExpiryPolicy {
    @Override
    public Duration getExpiryForCreation() {
      return Witness.saw("getExpiryForCreation", Duration.ONE_HOUR);
    }

    @Override
    public Duration getExpiryForAccess() {
      return Witness.saw("getExpiryForAccess", Duration.ONE_HOUR);
    }

    @Override
    public Duration getExpiryForUpdate() {
      return Witness.saw("getExpiryForUpdate", Duration.ONE_HOUR);
    }
  }

  static final class App {
    public static void main(String[] args) {
      for (JCaches provider : JCaches.values()) {
        System.out.println(provider);
        Cache<Object, Object> cache =
            provider.create(
                new MutableConfiguration<>()
                    .setReadThrough(true)
                    .setCacheLoaderFactory(
                        () -> Witness.saw("the loader's factory", new Database()))
                    .setExpiryPolicyFactory(
                        () -> Witness.saw("the policy's factory", new Expiry())));
        cache.put("present", "put");
        for (String key : List.of("present", "absent")) {
          process(cache, key);
        }
        System.out.println(cache.get("loaded"));
      }
    }

    static void process(Cache<Object, Object> cache, String key) {
      System.out.println("processors for " + key);
      cache.invoke(key, (entry, arguments) -> entry.getKey());
      cache.invokeAll(Set.of(key), (entry, arguments) -> entry.getKey());
      System.out.println(cache.containsKey(key));
      cache.invoke(
          key,
          (entry, arguments) -> {
            entry.setValue("set");
            return null;
          });
      cache.invoke(
          key,
          (entry, arguments) -> {
            entry.remove();
            return null;
          });
      System.out.println(cache.<Object>invoke(key, (entry, arguments) -> entry.getValue()));
    }
  }
}
