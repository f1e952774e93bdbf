package dev.hitcurve.advice.steady;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.trace.FileMarks;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.HdrHistogram.Histogram;

/**
 * Finds the reads that follow appends in order, and how far behind they are. A lag counts what was
 * appended to all files since, because all of that competes for the same memory.
 */
public final class LogReading {
  private static final long FEWEST_BYTES = 4 << 20;
  private static final int READERS_PER_FILE = 8;

  /** A read of this many bytes is sequential by itself. */
  private static final long LONG_READ = 64 << 10;

  /** The places that are noted lie this far apart, and farther as the log grows long. */
  private static final long CLOSEST_PLACES = 16 << 10;

  private static final int PLACES_SHIFT = 16;

  public final Histogram lagBytes = new Histogram(3);
  public final Histogram lagNanos = new Histogram(3);
  private long appended;
  private long firstAppendNanos;
  private long lastAppendNanos;

  private final Int2ObjectMap<Appends> files = new Int2ObjectOpenHashMap<>();
  private long allRead;
  private long readSinceLastAppend;

  /**
   * The total of the appends at the latest read that was at least half as far behind as any other.
   */
  private long laggedUntil;

  /** Places in one file, each with the time and the total at which the appends reached it. */
  private static final class Appends {
    final LongArrayList offsets = new LongArrayList();
    final LongArrayList totals = new LongArrayList();
    final LongArrayList times = new LongArrayList();
    final long[] readEnds = new long[READERS_PER_FILE];
    int nextReader;
    long end;

    boolean continuesARead(FileLog.Entry read) {
      for (int reader = 0; reader < readEnds.length; reader++) {
        if (readEnds[reader] == read.offset()) {
          readEnds[reader] = read.end();
          return true;
        }
      }
      readEnds[nextReader] = read.end();
      nextReader = (nextReader + 1) % readEnds.length;
      return false;
    }
  }

  public LogReading(FileLog log) {
    for (FileLog.Entry event = log.entries(); event.next(); ) {
      switch (event.op()) {
        case WRITE -> write(event);
        case READ, MAPPED_READ -> read(event);
        case DELETE -> files.remove(event.file());
        case TRUNCATE -> {
          Appends file = files.get(event.file());
          if (file != null && event.offset() < file.end) {
            files.remove(event.file());
          }
        }
        default -> {}
      }
    }
  }

  public long appended() {
    return appended;
  }

  /** From the first append to the last. */
  public long appendingNanos() {
    return lastAppendNanos - firstAppendNanos;
  }

  /** The bytes of the reads that follow appends. */
  public long followed() {
    return lagBytes.getTotalCount();
  }

  /** Whether the slowest reader is still behind as the trace ends, and has not caught up. */
  public boolean lagLasts() {
    return appended - laggedUntil <= appended / 10;
  }

  /** Whether much that is appended is read back in order, while the appends go on. */
  public boolean isLog() {
    return appended >= FEWEST_BYTES
        && 2 * (followed() - readSinceLastAppend) >= appended
        && 4 * followed() >= allRead;
  }

  private void write(FileLog.Entry event) {
    if (event.length() == 0 || event.has(FileMarks.DIRECT)) {
      return;
    }
    Appends file = files.computeIfAbsent(event.file(), unused -> new Appends());
    if (!file.offsets.isEmpty() && event.offset() != file.end) {
      return;
    }
    long gap = Math.max(CLOSEST_PLACES, appended >> PLACES_SHIFT);
    if (file.offsets.isEmpty() || appended - file.totals.topLong() >= gap) {
      file.offsets.add(event.offset());
      file.totals.add(appended);
      file.times.add(event.time());
    }
    file.end = event.end();
    firstAppendNanos = appended == 0 ? event.time() : firstAppendNanos;
    lastAppendNanos = event.time();
    appended += event.length();
    readSinceLastAppend = 0;
  }

  private void read(FileLog.Entry event) {
    allRead += event.length();
    Appends file = files.get(event.file());
    if (file == null
        || event.offset() < file.offsets.getLong(0)
        || event.offset() >= file.end
        || !(file.continuesARead(event) || event.length() >= LONG_READ)) {
      return;
    }
    int found =
        Arrays.binarySearch(file.offsets.elements(), 0, file.offsets.size(), event.offset());
    int place = found >= 0 ? found : -found - 2;
    long lag = appended - file.totals.getLong(place);
    lagBytes.recordValueWithCount(lag, event.length());
    if (2 * lag >= lagBytes.getMaxValue()) {
      laggedUntil = appended;
    }
    lagNanos.recordValueWithCount(event.time() - file.times.getLong(place), event.length());
    readSinceLastAppend += event.length();
  }
}
