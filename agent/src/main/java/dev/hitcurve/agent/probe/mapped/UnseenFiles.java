package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.OpenFile;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells the trace which mapped files have reads that go unseen. It looks only at what changed. */
final class UnseenFiles implements Runnable {
  /** A bound on the work of one second, and on the attributes that wait for the writer. */
  private static final int MOST_REPORTS = 1 << 13;

  private final Recording recording;
  private final Set<MappedFile> changed = new LinkedHashSet<>();

  /** Files that may have been used only during the delay, which the trace must not name. */
  private int unnamed;

  UnseenFiles(Recording recording) {
    this.recording = recording;
  }

  synchronized void reconsider(MappedFile file) {
    changed.add(file);
  }

  synchronized void drop(MappedFile file) {
    changed.remove(file);
  }

  void reportIfLive(MappedFile file) {
    if (recording.isLive()) {
      report(file);
    }
  }

  @Override
  public void run() {
    PageVisits.endAll();
    boolean last = recording.mayBeLastFlush();
    for (MappedFile file : takeDue(last)) {
      report(file);
    }
    if (last && hasUnnamed()) {
      recording.warn(
          "mappedInDelay",
          "Files were mapped during the delay, and any reads of them went unseen. mmap=all records those.");
    }
  }

  private synchronized List<MappedFile> takeDue(boolean last) {
    List<MappedFile> due = new ArrayList<>();
    int left = recording.isStopped() ? changed.size() : MOST_REPORTS;
    for (Iterator<MappedFile> files = changed.iterator(); files.hasNext() && left > 0; left--) {
      MappedFile file = files.next();
      // One that was made this very moment has had no chance to be read.
      if (last || file.hasAged()) {
        due.add(file);
        files.remove();
      }
    }
    return due;
  }

  private synchronized boolean hasUnnamed() {
    return unnamed > 0;
  }

  private synchronized void report(MappedFile file) {
    OpenFile open = file.open();
    boolean unseen = file.isUnseen();
    boolean hidden = open.isFromDelay();
    if (file.countedAsUnnamed != (unseen && hidden)) {
      file.countedAsUnnamed = unseen && hidden;
      unnamed += file.countedAsUnnamed ? 1 : -1;
    }
    if (!hidden) {
      int id = open.id();
      if (file.reportedUnseen != unseen) {
        file.reportedUnseen = unseen;
        recording.describeFile(id, Map.of(Attributes.MAPPED_UNSEEN, Boolean.toString(unseen)));
      }
    }
  }
}
