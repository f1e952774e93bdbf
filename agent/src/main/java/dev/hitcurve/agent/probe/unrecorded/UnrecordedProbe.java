package dev.hitcurve.agent.probe.unrecorded;

import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds no hooks. It notes the cache libraries that get loaded and that no probe records. */
public final class UnrecordedProbe implements Probe {
  private static final String SPRING_REDIS = "org/springframework/data/redis/cache/RedisCache";

  /**
   * A library's name; the class through which its lookups go; the rest of the {@code probe=} for
   * them; and a class whose presence means that they are recorded at a layer above, if any.
   */
  private static final String[][] LIBRARIES = {
    {
      "Hazelcast",
      "com/hazelcast/map/impl/proxy/MapProxyImpl",
      "get:each",
      "com/hazelcast/spring/cache/HazelcastCache"
    },
    {
      "Hazelcast's client",
      "com/hazelcast/client/impl/proxy/ClientMapProxy",
      "get:each",
      "com/hazelcast/spring/cache/HazelcastCache"
    },
    {"Berkeley DB JE", "com/sleepycat/je/tree/Tree", "search:each", ""},
    {
      "Ehcache 2",
      "net/sf/ehcache/Cache",
      "get:each",
      "org/springframework/cache/ehcache/EhCacheCache"
    },
    {"Commons JCS", "org/apache/commons/jcs3/engine/control/CompositeCache", "get:each", ""},
    {"Commons JCS 2", "org/apache/commons/jcs/engine/control/CompositeCache", "get:each", ""},
    {"Ignite", "org/apache/ignite/internal/processors/cache/IgniteCacheProxyImpl", "get:each", ""},
    {"Spymemcached", "net/spy/memcached/MemcachedClient", "get", ""},
    {"Xmemcached", "net/rubyeye/xmemcached/XMemcachedClient", "get0", ""},
    {"Jedis", "redis/clients/jedis/Jedis", "get", SPRING_REDIS},
    {"Jedis's UnifiedJedis", "redis/clients/jedis/UnifiedJedis", "get", SPRING_REDIS},
    {"Lettuce", "io/lettuce/core/AbstractRedisAsyncCommands", "get", SPRING_REDIS},
    {"Redisson", "org/redisson/RedissonMap", "get:each", "org/redisson/spring/cache/RedissonCache"},
  };

  private final Recording recording;

  /** Whether each class of the table has been loaded. */
  private final Map<String, boolean[]> loaded = new HashMap<>();

  public UnrecordedProbe(Recording recording) {
    this.recording = recording;
    for (String[] library : LIBRARIES) {
      loaded.put(library[1], new boolean[1]);
      loaded.put(library[3], new boolean[1]);
    }
  }

  @Override
  public String subject() {
    return "The use of other cache libraries";
  }

  @Override
  public Class<?> hookMethods() {
    return UnrecordedProbe.class;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    boolean[] flag = loaded.get(type.name());
    if (flag != null) {
      note(flag);
    }
    return List.of();
  }

  private synchronized void note(boolean[] flag) {
    flag[0] = true;
    for (String[] library : LIBRARIES) {
      String type = library[1].replace('/', '.');
      if (isLoaded(library[1]) && !isProbed(type)) {
        // An attribute cannot be taken back, only emptied.
        recording
            .description()
            .set(
                Attributes.UNRECORDED_PREFIX + library[0],
                isLoaded(library[3]) ? "" : type + "#" + library[2]);
      }
    }
  }

  private boolean isLoaded(String type) {
    boolean[] flag = loaded.get(type);
    return flag != null && flag[0];
  }

  private boolean isProbed(String type) {
    for (MemberName probed : recording.options().probes()) {
      if (probed.type().equals(type)) {
        return true;
      }
    }
    return false;
  }
}
