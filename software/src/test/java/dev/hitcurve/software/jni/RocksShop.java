package dev.hitcurve.software.jni;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.rocksdb.*;

/** Fills a store, has RocksDB's own threads flush and compact it, and reads it after a restart. */
final class RocksShop {
  private static final int ROWS = 3000;

  public static void main(String[] args) throws RocksDBException {
    RocksDB.loadLibrary();
    var random = new SplittableRandom(1);
    var options =
        new Options()
            .setCreateIfMissing(true)
            .setWriteBufferSize(1 << 20)
            .setTableFormatConfig(new BlockBasedTableConfig().setNoBlockCache(true));
    try (RocksDB store = RocksDB.open(options, args[0])) {
      byte[] value = new byte[2000];
      for (int i = 0; i < ROWS; i++) {
        random.nextBytes(value);
        store.put(key(random.nextInt(ROWS)), value);
      }
      store.compactRange();
      store.put(key(0), value);
    }
    try (RocksDB store = RocksDB.open(options, args[0])) {
      for (int i = Integer.parseInt(args[2]); i > 0; i--) {
        store.get(key(random.nextInt(ROWS)));
      }
    }
  }

  private static byte[] key(int id) {
    return Integer.toString(id).getBytes(StandardCharsets.UTF_8);
  }
}
