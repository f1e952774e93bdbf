package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.probe.file.Inode;
import dev.hitcurve.agent.probe.file.OpenFile;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns the records that {@code hitcurve.h} describes into events of the stream of files. */
final class NativeEvents {
  // The kinds of record.
  private static final int READ = 1;
  private static final int WRITE = 2;
  private static final int SYNC = 3;
  private static final int TRUNCATE = 4;
  private static final int ADVISE = 5;
  private static final int WILL_NEED = 6;
  private static final int CLOSE = 7;
  private static final int OPEN = 8;
  private static final int DELETE = 9;
  private static final int RENAME = 10;

  // The words of a record.
  private static final int TIME = 1;
  private static final int OFFSET = 2;
  private static final int LENGTH = 3;
  private static final int FLAGS = 2;
  private static final int SIZE = 3;
  private static final int DEVICE = 4;
  private static final int INODE = 5;
  private static final int LINKS = 6;
  private static final int PATHS = 7;

  // The flags.
  private static final int SYNCS = 1;
  private static final int DIRECT = 2;

  /** By the number of the advice: POSIX_FADV_NORMAL, RANDOM and SEQUENTIAL. */
  private static final int[] MARKS_OF_ADVICE = {0, FileMarks.RANDOM, FileMarks.SEQUENTIAL};

  private static final String DELETED = " (deleted)";

  private final Recording recording;
  private final FileTracker files;
  private @Nullable Descriptor[] slots = new Descriptor[64];

  /** The tag tells it from earlier and later files in the same slot. */
  private record Descriptor(int tag, OpenFile file) {}

  NativeEvents(Recording recording, FileTracker files) {
    this.recording = recording;
    this.files = files;
  }

  static int words(long header) {
    return (int) (header >>> 4) & 0xfff;
  }

  static long nanos(long[] batch, int at) {
    return batch[at + TIME];
  }

  void deliver(long[] batch, int at) {
    int kind = (int) batch[at] & 0xf;
    int slot = (char) (batch[at] >>> 16);
    int tag = (int) (batch[at] >>> 32);
    if (kind >= OPEN) {
      deliverNamed(batch, at, kind, slot, tag);
      return;
    }
    Descriptor open = slot < slots.length ? slots[slot] : null;
    if (open == null || open.tag() != tag) {
      if (kind != CLOSE && recording.isLive()) {
        recording.countLostEvent();
      }
      return;
    }
    switch (kind) {
      case READ -> open.file().transferAt(Op.READ, batch[at + OFFSET], batch[at + LENGTH]);
      case WRITE -> open.file().transferAt(Op.WRITE, batch[at + OFFSET], batch[at + LENGTH]);
      case SYNC -> open.file().sync();
      case TRUNCATE -> open.file().event(Op.TRUNCATE, batch[at + OFFSET], Event.NONE);
      case ADVISE -> open.file().advise(MARKS_OF_ADVICE[(int) batch[at + OFFSET]]);
      case WILL_NEED -> open.file().willNeed(batch[at + OFFSET], batch[at + LENGTH]);
      default -> slots[slot] = null;
    }
  }

  private void deliverNamed(long[] batch, int at, int kind, int slot, int tag) {
    ByteBuffer text =
        ByteBuffer.allocate(Long.BYTES * (words(batch[at]) - PATHS)).order(ByteOrder.nativeOrder());
    for (int word = at + PATHS; text.hasRemaining(); word++) {
      text.putLong(batch[word]);
    }
    String[] paths = new String(text.array(), StandardCharsets.UTF_8).split("\0", -1);
    long links = batch[at + LINKS];
    String first = links == 0 ? undeleted(paths[0]) : paths[0];
    String second = links == 0 ? undeleted(paths[1]) : paths[1];
    Inode inode =
        Inode.earlier(
            batch[at + DEVICE],
            batch[at + INODE],
            batch[at + SIZE],
            links,
            kind == RENAME ? second : first);
    switch (kind) {
      case DELETE -> files.names.deleted(first, inode);
      case RENAME -> files.names.renamed(first, second, inode);
      default -> {
        long flags = batch[at + FLAGS];
        int mode =
            ((flags & SYNCS) == 0 ? 0 : OpenFile.SYNCS)
                | ((flags & DIRECT) == 0 ? 0 : OpenFile.DIRECT);
        if (slot >= slots.length) {
          slots = Arrays.copyOf(slots, 2 * Integer.highestOneBit(slot));
        }
        slots[slot] = new Descriptor(tag, files.openedNatively(slot, first, second, inode, mode));
      }
    }
  }

  private static String undeleted(String path) {
    return path.endsWith(DELETED) ? path.substring(0, path.length() - DELETED.length()) : path;
  }
}
