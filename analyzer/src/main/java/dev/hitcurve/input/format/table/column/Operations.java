package dev.hitcurve.input.format.table.column;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.trace.Op;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words and codes that a kind of trace uses for reads, writes and removals. */
public enum Operations {
  CACHE(
      "gets?|getex|get_lease|gats?|lookup|read|r|head|fetch|getifpresent|[hm]get|hmget|hgetall|28",
      "set|set_lease|put|add|replace|cas|append|prepend|incr|decr|setex|setnx|[hm]set|insert|update|store|write|w|2a",
      "delete|del|remove|invalidate|unlink|purge"),
  /** The codes are SCSI's. */
  FILE("r|read|rs|ra|rm|get|pread|(0x)?[02a8]8", "w|write|ws|wm|put|pwrite|(0x)?[02a8]a", ""),
  /** A cache passes on every other method, and keeps what it has. */
  HTTP("get|head", "", "put|patch|delete|purge"),
  /** The flags of Linux's block layer. A flush may come first, and D is a discard. */
  BLOCK_LAYER("f?r[a-z]*", "f?w[a-z]*", ""),
  TENCENT("0|r|read", "1|w|write", ""),
  TECTONIC("get.*|[125]", "put.*|[346]", "");

  private final String reads;
  private final String writes;
  private final String removals;

  Operations(String reads, String writes, String removals) {
    this.reads = reads;
    this.writes = writes;
    this.removals = removals;
  }

  /** As a cache's call; null for any other word. */
  public @Nullable Op of(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (lower.isEmpty()) {
      return null;
    }
    return lower.matches(reads)
        ? Op.GET
        : lower.matches(writes) ? Op.PUT : lower.matches(removals) ? Op.REMOVE : null;
  }

  /** Whether most of a column's first values are words of this kind. */
  public boolean fill(InputTable table, int column) {
    Multiset<String> words = HashMultiset.create(table.firstValues(column));
    int known =
        words.elementSet().stream()
            .limit(20)
            .filter(word -> of(word) != null)
            .mapToInt(words::count)
            .sum();
    return 2 * known > words.size();
  }
}
