package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Memory;
import java.util.HashMap;

/** Reads a {@code HashMap}'s own fields, since a subclass may override any method or hide them. */
public final class HashMaps {
  private static final long TABLE = Memory.offset(HashMap.class, "table");
  private static final long SIZE = Memory.offset(HashMap.class, "size");

  private HashMaps() {}

  public static int sizeOf(Object map) {
    return Memory.int32((HashMap<?, ?>) map, SIZE);
  }

  public static Contents contentsOf(Object map) {
    Contents contents = new Contents();
    contents.ownedBy(map);
    contents.addTable(Memory.reference((HashMap<?, ?>) map, TABLE), sizeOf(map));
    return contents;
  }
}
