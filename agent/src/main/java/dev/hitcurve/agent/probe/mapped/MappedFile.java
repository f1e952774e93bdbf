package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.OpenFile;
import dev.hitcurve.agent.support.Headroom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A mapped file, and whether its reads are seen. */
final class MappedFile {
  private final UnseenFiles reports;
  private final @Nullable Neighbours neighbours;
  private final long mappedAt = System.nanoTime();
  private volatile OpenFile open;
  private volatile boolean seen;
  private volatile boolean bypassed;

  /** Under the lock of {@link Mappings}. */
  private long mappedBytes;

  // Under the lock of UnseenFiles.
  boolean reportedUnseen;
  boolean countedAsUnnamed;

  /**
   * The files of one directory that were mapped before the recording. If reads of one are seen, the
   * directory is an index and the others are just idle.
   */
  static final class Neighbours {
    private final List<MappedFile> files = new ArrayList<>();
    private volatile boolean read;
  }

  MappedFile(UnseenFiles reports, OpenFile open, boolean seen, @Nullable Neighbours neighbours) {
    this.reports = reports;
    this.open = open;
    this.seen = seen;
    this.neighbours = neighbours;
    if (neighbours != null) {
      neighbours.files.add(this);
    }
  }

  OpenFile open() {
    return open;
  }

  void mapped(OpenFile through, long length) {
    if (open.isFromDelay()) {
      open = through;
    }
    mappedBytes += length;
    reports.reconsider(this);
  }

  /** Whether any of the file is still mapped, once this many bytes are not. */
  boolean isLeftAfter(long unmappedBytes) {
    mappedBytes -= unmappedBytes;
    return mappedBytes > 0;
  }

  void read(long offset, long length, int advice) {
    if (!seen) {
      firstRead();
    }
    open.readMapped(offset, length, advice);
  }

  /** Some reads are going past the hooks. */
  void bypass() {
    if (!bypassed) {
      Headroom.require();
      bypassed = true;
      reports.reconsider(this);
    }
  }

  boolean hasAged() {
    return System.nanoTime() - mappedAt > TimeUnit.SECONDS.toNanos(1);
  }

  boolean isUnseen() {
    return bypassed || !(seen || (neighbours != null && neighbours.read));
  }

  private void firstRead() {
    Headroom.require();
    seen = true;
    reports.reconsider(this);
    if (neighbours != null && !neighbours.read) {
      neighbours.read = true;
      for (MappedFile neighbour : neighbours.files) {
        reports.reconsider(neighbour);
      }
    }
  }
}
