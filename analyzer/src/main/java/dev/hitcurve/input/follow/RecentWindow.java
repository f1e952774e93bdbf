package dev.hitcurve.input.follow;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.Description;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest chunks of a recording, as they were stored. It is kept in a few blocks, of which the
 * oldest goes when there is too much.
 */
public final class RecentWindow {
  private static final long MOST_NANOS = TimeUnit.HOURS.toNanos(1);

  /** An analysis of more would keep its reader waiting for long. */
  private static final long MOST_EVENTS = 3_000_000;

  private static final int BLOCKS = 8;
  private static final int MOST_FILES = 20_000;

  /** What a recording had said of itself and its streams at some time. */
  public record Checkpoint(
      long nanos, boolean betweenFiles, Description recording, Map<Integer, Description> streams) {}

  private static final class Block {
    final @Nullable Checkpoint start;
    final List<byte[]> chunks = new ArrayList<>();
    long bytes;
    long events;

    Block(@Nullable Checkpoint start) {
      this.start = start;
    }
  }

  private final List<Block> blocks = new ArrayList<>(List.of(new Block(null)));

  /** The one that was described last is last. */
  private final Map<Integer, Map<String, String>> files = new LinkedHashMap<>();

  public void describeFile(int id, Map<String, String> attributes) {
    Map<String, String> all = new HashMap<>(Objects.requireNonNullElse(files.remove(id), Map.of()));
    all.putAll(attributes);
    files.put(id, Map.copyOf(all));
    if (files.size() > MOST_FILES) {
      files.remove(files.keySet().iterator().next());
    }
  }

  /** Takes chunks with this many events, after which the recording is at {@code now}. */
  public void add(
      byte[] chunks, long events, long now, Supplier<Checkpoint> after, long mostBytes) {
    Block last = blocks.get(blocks.size() - 1);
    last.chunks.add(chunks);
    last.bytes += chunks.length;
    last.events += events;

    if (isBeyond(
        last.bytes * BLOCKS, last.events * BLOCKS, (now - startOf(last)) * BLOCKS, mostBytes)) {
      blocks.add(new Block(after.get()));
    }
    while (blocks.size() > 2
        && isBeyond(
            blocks.stream().mapToLong(block -> block.bytes).sum(),
            blocks.stream().mapToLong(block -> block.events).sum(),
            now - startOf(blocks.get(1)),
            mostBytes)) {
      blocks.remove(0);
    }
  }

  /** Begins anew, without what came before. */
  public void clear(Checkpoint now) {
    blocks.clear();
    blocks.add(new Block(now));
  }

  /** The window as it is now, which any thread may read. */
  public TraceSource source(String name, boolean finished) {
    return new WindowSource(
        name,
        blocks.get(0).start,
        Map.copyOf(files),
        blocks.stream().flatMap(block -> block.chunks.stream()).toList(),
        finished);
  }

  private static boolean isBeyond(long bytes, long events, long span, long mostBytes) {
    return bytes > mostBytes || events > MOST_EVENTS || span > MOST_NANOS;
  }

  private static long startOf(Block block) {
    return block.start == null ? 0 : block.start.nanos;
  }
}
