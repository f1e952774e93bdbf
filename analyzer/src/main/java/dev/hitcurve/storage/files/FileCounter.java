package dev.hitcurve.storage.files;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.linux.Descriptors;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the {@link Counts} of each file of a page stream. */
final class FileCounter {
  private final Int2ObjectMap<Counts> byFile = new Int2ObjectOpenHashMap<>();
  private final Descriptors<Reader> readers = new Descriptors<>(Reader::new);
  private final Descriptors<Slot> slots = new Descriptors<>(Slot::new);
  private final Workload workload;
  private final long pageBytes;

  FileCounter(Workload workload) {
    this.workload = workload;
    pageBytes = workload.stream().pageBytes();
  }

  /** A path that was deleted and created again is one file here. */
  Map<String, Counts> byPath(FileLog log, PolicySpec policy, Capacity capacity) {
    countPages(policy, capacity);
    if (log.isComplete()) {
      for (FileLog.Entry event = log.entries(); event.next(); ) {
        count(event, of(event.file()));
      }
    }
    Map<String, Counts> byPath = new TreeMap<>();
    for (Int2ObjectMap.Entry<Counts> file : byFile.int2ObjectEntrySet()) {
      byPath.computeIfAbsent(log.path(file.getIntKey()), path -> new Counts()).add(file.getValue());
    }
    byPath.values().removeIf(counts -> counts.pages == 0 && counts.calls == 0);
    return byPath;
  }

  private void countPages(PolicySpec policy, Capacity capacity) {
    References.Keys keys = workload.stream().keys();
    Counts[] byKey = new Counts[keys.count()];
    Arrays.setAll(byKey, key -> of(PageKey.file(keys.original(key))));
    Arrays.stream(byKey).forEach(counts -> counts.pages++);
    var read = new BitSet();
    workload
        .simulator()
        .observe(
            policy,
            capacity,
            (block, lookups, misses) -> {
              int[] steps = block.steps();
              MissObserver.forEachStep(block, lookups, i -> byKey[Step.key(steps[i])].references++);
              MissObserver.forEachStep(block, misses, i -> byKey[Step.key(steps[i])].misses++);
              for (int i = 0; i < block.length(); i++) {
                if (Step.isLookup(steps[i])) {
                  read.set(Step.key(steps[i]));
                }
              }
            });
    read.stream().forEach(key -> byKey[key].pagesRead++);
    for (Counts counts : byFile.values()) {
      counts.pages = workload.scaledUp(counts.pages);
      counts.pagesRead = workload.scaledUp(counts.pagesRead);
      counts.references = workload.scaledUp(counts.references);
      counts.misses = workload.scaledUp(counts.misses);
    }
  }

  private void count(FileLog.Entry event, Counts file) {
    Op op = event.op();
    if (op == Op.TRUNCATE || op == Op.SYNC) {
      file.flushes++;
      file.changes += op == Op.TRUNCATE ? 1 : 0;
    } else if (op == Op.WRITE && event.length() > 0) {
      file.bytesWritten += event.length();
      file.changes++;
      call(
          file, slots.of(event).absorbsWrite(event.offset(), event.end(), file.flushes, pageBytes));
    } else if ((op == Op.READ || op == Op.MAPPED_READ) && event.length() > 0) {
      read(event, file);
    }
  }

  private void read(FileLog.Entry event, Counts file) {
    file.bytesRead += event.length();
    file.flushes++;
    Reader reader = readers.of(event);
    file.pagesEntered += reader.newPages(event.offset(), event.end(), pageBytes);
    AccessPattern move = reader.moveTo(event.offset(), event.end(), pageBytes);
    if (move != null) {
      file.moved(move);
    }
    if (event.op() == Op.READ) {
      call(file, slots.of(event).absorbsRead(event.offset(), event.end(), file.changes, pageBytes));
    }
  }

  private static void call(Counts file, boolean absorbed) {
    file.calls++;
    file.absorbedCalls += absorbed ? 1 : 0;
  }

  private Counts of(int file) {
    return byFile.computeIfAbsent(file, unused -> new Counts());
  }
}
