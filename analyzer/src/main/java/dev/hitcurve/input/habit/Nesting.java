package dev.hitcurve.input.habit;

import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.habit.Link;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArraySet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Gathers the {@link Link}s of a trace from its nested lookups. */
public final class Nesting {
  private static final int HEAP_BYTES_PER_PAIR = 2000;
  private static final int MOST_KEYS_PER_LOAD = 256;

  private static final class Seen {
    final Long2ObjectMap<LongSet> otherKeys = new Long2ObjectOpenHashMap<>();
    long lookups;
    long sameKey;
  }

  /** By the inner stream, and then by the number of the outer one. */
  private final Map<Integer, Map<Integer, Seen>> seen = new TreeMap<>();

  private long room = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_PAIR;

  public void nested(Event lookup) {
    Seen link =
        seen.computeIfAbsent(lookup.stream, unused -> new TreeMap<>())
            .computeIfAbsent(Marks.number(Marks.of(lookup)), unused -> new Seen());
    link.lookups++;
    if (lookup.offset == Event.NONE) {
      link.sameKey++;
    } else if (room > 0) {
      LongSet keys = link.otherKeys.computeIfAbsent(lookup.offset, unused -> new LongArraySet(1));
      room -= keys.size() < MOST_KEYS_PER_LOAD && keys.add(lookup.key) ? 1 : 0;
    }
  }

  public List<Link> all(Descriptions descriptions) {
    List<Link> links = new ArrayList<>();
    seen.forEach(
        (id, byNumber) -> {
          List<String> outers =
              Objects.toString(descriptions.stream(id).text(Attributes.BEHIND), "")
                  .lines()
                  .toList();
          double lookups =
              (double) byNumber.values().stream().mapToLong(link -> link.lookups).sum();
          byNumber.forEach(
              (number, link) -> {
                if (number < outers.size()) {
                  links.add(
                      new Link(
                          descriptions.currentName(outers.get(number)),
                          descriptions.streamName(id),
                          number,
                          (double) link.lookups / lookups,
                          (double) link.sameKey / (double) link.lookups,
                          link.otherKeys));
                }
              });
        });
    return List.copyOf(links);
  }
}
