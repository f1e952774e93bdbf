package dev.hitcurve.software.unrecorded;

import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.sleepycat.je.Database;
import com.sleepycat.je.DatabaseConfig;
import com.sleepycat.je.DatabaseEntry;
import com.sleepycat.je.Environment;
import com.sleepycat.je.EnvironmentConfig;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.function.IntConsumer;
import net.sf.ehcache.Cache;
import net.sf.ehcache.CacheManager;
import net.sf.ehcache.Element;
import net.sf.ehcache.config.CacheConfiguration;
import net.sf.ehcache.config.Configuration;
import org.apache.commons.jcs3.JCS;
import org.apache.commons.jcs3.access.CacheAccess;

/** Uses libraries that have no probe, each with as many lookups as tell it from the others. */
final class OtherCaches {
  static final int KEYS = 50;
  static final int EHCACHE = 1001;
  static final int JCS_REGION = 1002;
  static final int BERKELEY = 1003;
  static final int HAZELCAST = 1004;

  private OtherCaches() {}

  public static void main(String[] args) throws IOException {
    ehcache();
    jcs();
    berkeley();
    hazelcast();
    System.exit(0);
  }

  private static void ehcache() {
    Cache cache = new Cache(new CacheConfiguration("prices", 20));
    new CacheManager(new Configuration().updateCheck(false)).addCache(cache);
    ask(
        EHCACHE,
        key -> {
          if (cache.get(Integer.valueOf(key)) == null) {
            cache.put(new Element(key, key));
          }
        });
  }

  private static void jcs() {
    Properties properties = new Properties();
    properties.setProperty("jcs.default", "");
    JCS.setConfigProperties(properties);
    CacheAccess<Integer, Integer> region = JCS.getInstance("prices");
    ask(JCS_REGION, key -> region.get(key, () -> key));
  }

  private static void berkeley() throws IOException {
    Path home = Files.createTempDirectory(Path.of(""), "je");
    try (Environment environment =
            new Environment(home.toFile(), new EnvironmentConfig().setAllowCreate(true));
        Database table =
            environment.openDatabase(null, "prices", new DatabaseConfig().setAllowCreate(true))) {
      for (int key = 0; key < KEYS; key++) {
        table.put(null, entry(key), entry(key));
      }
      DatabaseEntry value = new DatabaseEntry();
      ask(BERKELEY, key -> table.get(null, entry(key), value, null));
    }
  }

  private static void hazelcast() {
    Config config =
        new Config()
            .setProperty("hazelcast.phone.home.enabled", "false")
            .setProperty("hazelcast.socket.bind.any", "false")
            .setProperty("hazelcast.logging.type", "none");
    config.getNetworkConfig().setPort(0).getInterfaces().setEnabled(true).addInterface("127.0.0.1");
    config.getNetworkConfig().getJoin().getAutoDetectionConfig().setEnabled(false);
    config.getNetworkConfig().getJoin().getMulticastConfig().setEnabled(false);
    HazelcastInstance member = Hazelcast.newHazelcastInstance(config);
    Map<Integer, Integer> map = member.getMap("prices");
    ask(
        HAZELCAST,
        key -> {
          if (map.get(key) == null) {
            map.put(key, key);
          }
        });
    member.getLifecycleService().terminate();
  }

  private static DatabaseEntry entry(int number) {
    return new DatabaseEntry(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
  }

  private static void ask(int lookups, IntConsumer lookup) {
    new Random(1).ints(lookups, 0, KEYS).forEach(lookup);
  }
}
