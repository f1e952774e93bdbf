package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.OpenFile;
import dev.hitcurve.agent.record.Recording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The mappings of recorded files. No step's cost grows with their number. */
final class Mappings {
  private final UnseenFiles unseen;
  private final boolean allReadsSeen;
  private final MappingIndex index = new MappingIndex();
  private final Map<Long, MappedFile> byInode = new HashMap<>();
  private int made;

  Mappings(Recording recording, boolean allReadsSeen) {
    this.allReadsSeen = allReadsSeen;
    unseen = new UnseenFiles(recording);
    recording.everySecond(unseen);
  }

  /** Takes no lock. */
  static @Nullable Mapping at(long address) {
    MappedProbe probe = MappedProbe.SLOT.get();
    Mappings mappings = probe == null ? null : probe.mappingsIfAny();
    return mappings == null ? null : mappings.index.at(address);
  }

  /** The neighbours are for a file that was mapped before the recording, and else null. */
  synchronized void add(
      long address,
      long length,
      OpenFile open,
      long offset,
      MappedFile.@Nullable Neighbours neighbours) {
    if (!open.isRecorded()) {
      forget(address, length);
      return;
    }
    MappedFile file = byInode.get(open.inode());
    if (file == null) {
      file = new MappedFile(unseen, open, allReadsSeen, neighbours);
      byInode.put(open.inode(), file);
    }
    file.mapped(open, length);
    replace(address, length, new Mapping(address, address + length, offset, file, made++));
  }

  /** Advice holds for whole pages, and for the addresses given: a compound file has several. */
  synchronized void advise(long address, long length, int advice) {
    long end = (address + length + PageVisits.PAGE_MASK) & ~PageVisits.PAGE_MASK;
    for (long from = address; from < end; ) {
      Mapping old = index.at(from);
      if (old == null) {
        return;
      }
      long to = Math.min(end, old.end());
      if (old.advice() != advice) {
        index.replace(from, to, old.part(from, to, advice));
      }
      from = to;
    }
  }

  synchronized boolean isEmpty() {
    return byInode.isEmpty();
  }

  synchronized void forget(long address, long length) {
    replace(address, length, null);
  }

  synchronized void unmapped(long address, long length) {
    long wholePages = (length + PageVisits.PAGE_MASK) & ~PageVisits.PAGE_MASK;
    for (Mapping mapping : replace(address, wholePages, null)) {
      unseen.reportIfLive(mapping.file());
    }
  }

  private List<Mapping> replace(long address, long length, @Nullable Mapping replacement) {
    List<Mapping> removed = index.replace(address, address + length, replacement);
    for (Mapping part : removed) {
      if (!part.file().isLeftAfter(part.end() - part.start())) {
        byInode.remove(part.file().open().inode());
        unseen.drop(part.file());
      }
    }
    return removed;
  }
}
