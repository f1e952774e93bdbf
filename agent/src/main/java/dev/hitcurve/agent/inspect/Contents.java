package dev.hitcurve.agent.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What a cache holds at one moment, read from the fields of its hash tables without a lock. It
 * keeps the cache alive, so it must not be kept.
 */
public final class Contents {
  public static final long UNKNOWN = -1;

  /** Also ends a circle, which a map without a lock may seem to have while it is resized. */
  private static final int LONGEST_CHAIN = 10_000;

  private final List<Object> owners = new ArrayList<>();
  private final List<Object[]> tables = new ArrayList<>();
  private final Map<String, String> notes = new HashMap<>();
  private long entries;
  private long weight = UNKNOWN;
  private boolean wrapped;
  private boolean recycled;
  private int bytesElsewhere;

  /**
   * One key and its value.
   *
   * @param node the table's own object
   * @param wrapper a further one of the cache's, which is linked to those of other entries
   */
  public record Entry(
      Object node, @Nullable Object wrapper, @Nullable Object key, @Nullable Object value) {}

  /** Of a {@code ConcurrentHashMap} or a library's copy of that class. Null for all else. */
  public static @Nullable Contents ofMap(@Nullable Object map) {
    if (map == null || !(Fields.find(map, "baseCount") instanceof Long entries)) {
      return null;
    }
    Contents contents = new Contents();
    contents.ownedBy(map);
    contents.addTable(Fields.find(map, "table"), entries);
    if (Fields.find(map, "counterCells") instanceof Object[] cells) {
      for (Object cell : cells) {
        contents.entries += Fields.find(cell, "value") instanceof Long more ? more : 0;
      }
    }
    return contents;
  }

  /** The table is null while it has never had an entry. */
  public void addTable(@Nullable Object table, long count) {
    Object slots = table instanceof AtomicReferenceArray ? Fields.find(table, "array") : table;
    if (slots instanceof Object[] array) {
      tables.add(array);
      owners.add(array);
    }
    entries += count;
  }

  public void addWeight(long more) {
    weight = Math.max(0, weight) + more;
  }

  /** Names an object of the cache's through which all its entries can be reached. */
  public void ownedBy(Object owner) {
    owners.add(owner);
  }

  /** The map's values are nodes that hold the real ones. Each costs these bytes elsewhere. */
  public void valuesAreWrapped(int bytesElsewhere) {
    wrapped = true;
    this.bytesElsewhere = bytesElsewhere;
  }

  /** An attribute of the stream that follows from the contents, such as how many entries fit. */
  public void note(String attribute, Object value) {
    notes.put(attribute, value.toString());
  }

  public Map<String, String> notes() {
    return notes;
  }

  /**
   * The cache passes a value's objects on to another key, which a survey would take for sharing.
   */
  public void valuesAreRecycled() {
    recycled = true;
  }

  public boolean areValuesRecycled() {
    return recycled;
  }

  public long entries() {
    return Math.max(0, entries);
  }

  public long weight() {
    return weight;
  }

  public List<Object> owners() {
    return owners;
  }

  public List<Object[]> tables() {
    return tables;
  }

  public int bytesElsewhere() {
    return bytesElsewhere;
  }

  /** Adds the entries in one slot of a table. There are none in one that has just been moved. */
  public void read(@Nullable Object slot, List<Entry> found) {
    Object first = Fields.find(slot, "first");
    Object node = first == null ? slot : first;
    for (int i = 0; node != null && i < LONGEST_CHAIN; i++, node = Fields.find(node, "next")) {
      Object key = Fields.find(node, "key");
      Object value = valueOf(node);
      if (key != null || value != null) {
        found.add(
            wrapped && value != null
                ? new Entry(node, value, key, valueOf(value))
                : new Entry(node, null, key, value));
      }
    }
  }

  private static @Nullable Object valueOf(Object node) {
    Object value = Fields.find(node, "val");
    value = value == null ? Fields.find(node, "value") : value;
    return value == null ? Fields.find(node, "valueReference") : value;
  }
}
