package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.probe.file.settings.KernelSettings;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.record.KnownFiles;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each file an id that follows it through renames and links. File systems reuse an inode at
 * once, so an inode that turns up with another birth time, or changed and under another path, is a
 * new file.
 */
final class FileIds {
  static final int NONE = -1;

  private static final int HEAP_SHARE = 64;
  private static final int MOST_FILES = 1 << 17;
  private static final int NAME_BITS = 1 << 16;

  private final Recording recording;
  private final Description stream;
  private final int limit =
      (int)
          Math.min(
              MOST_FILES, Runtime.getRuntime().maxMemory() / HEAP_SHARE / InodeTable.BYTES_PER_ROW);
  private final InodeTable known = new InodeTable(limit);

  /** A bit for the hash of every last name that a known file has had. */
  private final long[] lastNames = new long[NAME_BITS / Long.SIZE];

  private @Nullable KernelSettings settings;
  private int nextId;

  FileIds(Recording recording, Description stream) {
    this.stream = stream;
    this.recording = recording;
  }

  synchronized int idOf(FileFacts file) {
    int id = find(file.inode(), file.path());
    if (id == NONE) {
      id = describe(file);
    } else {
      keep(id, file);
    }
    remember(file.inode(), file.path(), id);
    return id;
  }

  /** Never puts a path in the trace. */
  synchronized int find(Inode inode, String path) {
    int row = known.find(inode.key());
    boolean same =
        row != InodeTable.ABSENT
            && (known.get(row, InodeTable.CREATED) == inode.created()
                || (!inode.hasBirthTime()
                    && known.get(row, InodeTable.PATH_HASH) == path.hashCode()));
    return same ? known.get(row, InodeTable.ID) : NONE;
  }

  /** False if no known file ends in this path's last name, whatever links its directory has. */
  synchronized boolean mayKnow(String path) {
    int bit = lastNameBit(path);
    return (lastNames[bit / Long.SIZE] & (1L << bit)) != 0;
  }

  /** Another thread may have been given the inode since the deletion. */
  synchronized void forget(Inode inode, int id) {
    if (known.get(known.find(inode.key()), InodeTable.ID) == id) {
      known.remove(inode.key());
    }
  }

  synchronized void remember(Inode inode, String path, int id) {
    int bit = lastNameBit(path);
    lastNames[bit / Long.SIZE] |= 1L << bit;
    boolean hadEvicted = known.hasEvicted();
    known.put(inode.key(), id, inode.created(), path.hashCode());
    if (known.hasEvicted() && !hadEvicted) {
      recording.warn(
          "files",
          "More than "
              + limit
              + " files were used. One that was opened again after that many"
              + " others counts as a new file, so hit rates for files may be too low.");
    }
  }

  /** Puts a path in the trace under a new id. No other code does. */
  synchronized int describe(FileFacts file) {
    String size = Long.toString(file.inode().size());
    String device = ownDevice(file);
    keep(nextId, file);
    recording.describeFile(
        nextId,
        device == null
            ? Map.of(Attributes.PATH, file.name(), Attributes.SIZE_BYTES, size)
            : Map.of(
                Attributes.PATH,
                file.name(),
                Attributes.SIZE_BYTES,
                size,
                Attributes.DEVICE,
                device));
    if (nextId == Integer.MAX_VALUE) {
      recording.fail("it has numbered " + nextId + " files, which is all that it can");
      return nextId;
    }
    return nextId++;
  }

  /** Has the description at hand, in case the file's next event falls into a later part. */
  synchronized void keep(int id, FileFacts file) {
    KnownFiles files = recording.knownFiles();
    if (files != null) {
      files.opened(id, file.name(), file.inode().size(), ownDevice(file));
    }
  }

  /** What a descriptor holds on to, so that later parts can name its file. */
  @Nullable Object descriptionOf(int id) {
    KnownFiles files = recording.knownFiles();
    return files == null ? null : files.get(id);
  }

  /** Null for most files: they are on the first one's device, which the stream names for all. */
  private @Nullable String ownDevice(FileFacts file) {
    if (settings == null) {
      settings = new KernelSettings(stream, new File("/"));
      stream.set(Attributes.DEVICE, settings.nameOf(file.inode().device()));
      recording.everySecond(settings);
    }
    String device = settings.nameOf(file.inode().device());
    return device.equals(stream.get(Attributes.DEVICE)) ? null : device;
  }

  private static int lastNameBit(String path) {
    return path.substring(path.lastIndexOf(File.separatorChar) + 1).hashCode() & (NAME_BITS - 1);
  }
}
