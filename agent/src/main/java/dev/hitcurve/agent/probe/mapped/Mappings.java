package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.OpenFile;
import dev.hitcurve.agent.record.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The mappings of recorded files, by address. Reads search it without a lock. */
final class Mappings implements Runnable {
  private final Recording recording;
  private final boolean allReadsSeen;
  private volatile Mapping[] sorted = {};
  private int made;

  /** The addresses from start up to end, which show a file from an offset. */
  record Mapping(long start, long end, long offset, MappedFile file, int serial) {
    /** Records the pages of these addresses. A mapping keeps each byte's place within its page. */
    void read(long from, long to) {
      long first = Math.max(start, from & ~PageVisits.PAGE_MASK);
      long last = Math.min(end, (to + PageVisits.PAGE_MASK) & ~PageVisits.PAGE_MASK);
      file.read(offset + first - start, last - first);
    }

    private Mapping part(long from, long to) {
      return new Mapping(from, to, offset + from - start, file, serial);
    }
  }

  Mappings(Recording recording, boolean allReadsSeen) {
    this.recording = recording;
    this.allReadsSeen = allReadsSeen;
  }

  static @Nullable Mapping at(long address) {
    MappedProbe probe = MappedProbe.SLOT.get();
    if (probe == null) {
      return null;
    }
    Mapping[] mappings = probe.mappings().sorted;
    int index = firstEndingAfter(mappings, address);
    return index < mappings.length && mappings[index].start() <= address ? mappings[index] : null;
  }

  /** The last parameter is as for {@link MappedFile}. */
  synchronized void add(
      long address,
      long length,
      OpenFile open,
      long offset,
      @Nullable AtomicBoolean neighboursRead) {
    if (!open.isRecorded()) {
      forget(address, length);
      return;
    }
    MappedFile file = null;
    for (Mapping mapping : sorted) {
      file = mapping.file().id() == open.id() ? mapping.file() : file;
    }
    if (file == null) {
      file = new MappedFile(recording, open, allReadsSeen, neighboursRead);
    }
    replace(
        address,
        address + length,
        List.of(new Mapping(address, address + length, offset, file, made++)));
  }

  synchronized void forget(long address, long length) {
    replace(address, address + length, List.of());
  }

  synchronized void unmapped(long address, long length) {
    for (Mapping mapping : replace(address, address + length, List.of())) {
      if (recording.isLive()) {
        mapping.file().report();
      }
    }
  }

  @Override
  public synchronized void run() {
    PageVisits.forgetAll();
    for (Mapping mapping : sorted) {
      // One that was made this very moment has had no chance to be read.
      if (mapping.file().hasAged() || recording.mayBeLastFlush()) {
        mapping.file().report();
      }
    }
  }

  /**
   * Returns the mappings that lost addresses. The kernel lists neighbours as one, which may split.
   */
  private List<Mapping> replace(long start, long end, List<Mapping> replacement) {
    List<Mapping> all = Arrays.asList(sorted);
    int first = firstEndingAfter(sorted, start);
    int after = first;
    while (after < all.size() && all.get(after).start() < end) {
      after++;
    }
    if (after > first || !replacement.isEmpty()) {
      List<Mapping> next = new ArrayList<>(all.subList(0, first));
      if (after > first && all.get(first).start() < start) {
        next.add(all.get(first).part(all.get(first).start(), start));
      }
      next.addAll(replacement);
      if (after > first && all.get(after - 1).end() > end) {
        next.add(all.get(after - 1).part(end, all.get(after - 1).end()));
      }
      next.addAll(all.subList(after, all.size()));
      sorted = next.toArray(new Mapping[0]);
    }
    return all.subList(first, after);
  }

  private static int firstEndingAfter(Mapping[] mappings, long address) {
    int low = 0;
    int high = mappings.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (mappings[middle].end() > address) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
