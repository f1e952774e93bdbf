package dev.hitcurve.model;

import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.support.HeapAllowance;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The events of a page stream as they were. Its {@code Steps} hold pages alone, but read-ahead,
 * write-back and buffering depend on where each call began and ended, and on its descriptor.
 */
public final class FileLog {
  private static final int WORDS = 5;
  private static final int EVENTS_PER_BLOCK = Blocks.LENGTH / WORDS;
  private static final int BYTES_PER_FILE = 48;
  private static final int FILE_SHIFT = 8;
  private static final int HANDLE_SHIFT = 32;

  private final HeapAllowance allowance = new HeapAllowance("the trace's files", 8);
  private final Descriptions descriptions;
  private final BooleanSupplier complete;
  private final Blocks<long[]> stored;
  private final Int2LongOpenHashMap extents = new Int2LongOpenHashMap();
  private long[] open = new long[WORDS * 16];
  private int storedBlocks;
  private int openEvents;

  public FileLog(Descriptions descriptions, BooleanSupplier complete, Spill spill) {
    this.descriptions = descriptions;
    this.complete = complete;
    stored = Blocks.ofLongs(spill);
  }

  public void add(Event event, long timeNanos, long position) {
    if (openEvents == EVENTS_PER_BLOCK) {
      stored.put(storedBlocks++, open, WORDS * openEvents);
      openEvents = 0;
    } else if (WORDS * openEvents == open.length) {
      open = Arrays.copyOf(open, 2 * open.length);
    }
    int at = WORDS * openEvents++;
    open[at] = (event.handle + 1) << HANDLE_SHIFT | event.key << FILE_SHIFT | event.op.code();
    open[at + 1] = event.offset;
    open[at + 2] = event.length;
    open[at + 3] = timeNanos;
    open[at + 4] = position;
    long extent = event.offset + Math.max(0, event.length);
    if (event.op != Op.RENAME && extent > extents.get((int) event.key)) {
      allowance.charge(extents.put((int) event.key, extent) == 0 ? BYTES_PER_FILE : 0);
    }
  }

  /** False if the recording kept only the events that touched a sample of the blocks. */
  public boolean isComplete() {
    return complete.getAsBoolean();
  }

  /** An empty one for the same files. */
  public FileLog emptyCopy(Spill spill) {
    return new FileLog(descriptions, complete, spill);
  }

  public void discard() {
    stored.discard();
  }

  public String path(int file) {
    return descriptions.path(file);
  }

  /** As {@code MAJOR:MINOR}; null unless the file names one of its own. */
  public @Nullable String device(int file) {
    return descriptions.file(file).text(Attributes.DEVICE);
  }

  /** The file's size when first seen; if the trace does not say, the farthest that it was used. */
  public long initialSize(int file) {
    return descriptions.file(file).number(Attributes.SIZE_BYTES, extents.get(file));
  }

  /** The files of which any byte was used. */
  public IntStream fileIds() {
    return extents.keySet().intStream();
  }

  /** The pages of all files together, each at its largest. */
  public long pagesOfAllFiles(long pageBytes) {
    return (long)
        fileIds()
            .mapToDouble(
                file ->
                    Math.ceil((double) Math.max(initialSize(file), extents.get(file)) / pageBytes))
            .sum();
  }

  /** A view of one event at a time, for one thread. It starts before the first. */
  public Entry entries() {
    return new Entry();
  }

  /** One event. */
  public final class Entry {
    private final IntFunction<long[]> reader = stored.reader();
    private long[] words = {};
    private int block = -1;
    private int at;
    private int end;

    private Entry() {}

    public boolean next() {
      at += WORDS;
      if (at >= end && block < storedBlocks) {
        block++;
        words = block < storedBlocks ? reader.apply(block) : open;
        end = WORDS * (block < storedBlocks ? EVENTS_PER_BLOCK : openEvents);
        at = 0;
      }
      return at < end;
    }

    public Op op() {
      return Objects.requireNonNull(Op.ofCode((byte) words[at]));
    }

    public int file() {
      return (int) words[at] >>> FILE_SHIFT;
    }

    /** The same for all events of one descriptor of one file. */
    public long descriptor() {
      return words[at] >>> FILE_SHIFT;
    }

    public long handle() {
      return (words[at] >>> HANDLE_SHIFT) - 1;
    }

    /** Takes one of the {@link FileMarks}. */
    public boolean has(int mark) {
      return FileMarks.has(handle(), mark);
    }

    /** Makes the event this one, in stream 0. */
    public Event copyTo(Event event) {
      event.set(op(), 0, time(), file()).range(offset(), length()).handle = handle();
      return event;
    }

    public long offset() {
      return words[at + 1];
    }

    public long length() {
      return words[at + 2];
    }

    /** The offset after the last byte. */
    public long end() {
      return offset() + length();
    }

    public long time() {
      return words[at + 3];
    }

    /** How many steps came before it. It has no meaning if the steps are a sample. */
    public long position() {
      return words[at + 4];
    }
  }
}
