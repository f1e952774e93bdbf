package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.write.BytesRead;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import java.io.File;
import java.nio.file.LinkOption;
import org.jspecify.annotations.Nullable;

/** Records the operations that name files by path: delete, rename and copy. Paths are absolute. */
public final class NameChanges {
  private static final int NO_HANDLE = -1;

  private final Recording recording;
  private final RecordedStream stream;
  private final FileFilter filter;
  private final FileIds ids;

  /** A file that has an id already, or else the facts with which it may get one. */
  record Found(Inode inode, int id, @Nullable FileFacts facts) {}

  /** What a rename is about to move and to replace, which cannot be asked afterwards. */
  record Rename(@Nullable Found source, @Nullable Found replaced, String target) {}

  NameChanges(Recording recording, RecordedStream stream, FileFilter filter, FileIds ids) {
    this.recording = recording;
    this.stream = stream;
    this.filter = filter;
    this.ids = ids;
  }

  /** Null unless the name itself, not the target of a link, is a file to record. */
  @Nullable Found find(String given) {
    if (!stream.isLive()
        || filter.rejects(given)
        || !(filter.asksFor(given) || ids.mayKnow(given))) {
      return null;
    }
    Headroom.require();
    Inode inode = Kernel.stat(given, LinkOption.NOFOLLOW_LINKS);
    if (inode == null) {
      return null;
    }
    recording.helpFeed();
    // Resolving takes a system call for each directory, and is seldom needed.
    int id = ids.find(inode, given);
    String real = id == FileIds.NONE ? Kernel.realPath(given) : null;
    id = real == null ? id : ids.find(inode, real);
    if (id != FileIds.NONE) {
      return new Found(inode, id, null);
    }
    String name = real == null ? null : filter.nameFor(real, given);
    return real == null || name == null
        ? null
        : new Found(inode, id, new FileFacts(real, name, inode));
  }

  void deleted(Found file) {
    if (!file.inode().hasOtherNames()) {
      int id = idOf(file);
      stream.fileEvent(Op.DELETE, id, NO_HANDLE, Event.NONE, Event.NONE);
      ids.forget(file.inode(), id);
    }
  }

  Rename plan(String from, String to) {
    Headroom.require();
    return new Rename(find(from), find(to), to);
  }

  void renamed(Rename rename) {
    Found replaced = rename.replaced();
    Found source = rename.source();
    if (replaced != null) {
      if (source != null && replaced.inode().key() == source.inode().key()) {
        return;
      }
      deleted(replaced);
    }
    if (source != null) {
      moved(source, rename.target(), filter.examine(rename.target()));
      return;
    }
    // A known file may come back from a name that is left out.
    Found returned = find(rename.target());
    if (returned != null && returned.id() != FileIds.NONE) {
      moved(returned, rename.target(), filter.examine(rename.target()));
    }
  }

  /** By native code, a moment ago. */
  public void deleted(String given, Inode inode) {
    Found file = findEarlier(given, inode);
    if (file != null) {
      deleted(file);
    }
  }

  /** By native code, a moment ago. */
  public void renamed(String from, String to, Inode inode) {
    Found file = findEarlier(from, inode);
    if (file != null) {
      moved(file, to, filter.accept(inRealDirectory(to), to, inode));
    }
  }

  private @Nullable Found findEarlier(String given, Inode inode) {
    if (!stream.isLive()) {
      return null;
    }
    String real = inRealDirectory(given);
    int id = ids.find(inode, real);
    FileFacts facts = id == FileIds.NONE ? filter.accept(real, given, inode) : null;
    return id == FileIds.NONE && facts == null ? null : new Found(inode, id, facts);
  }

  /** The file itself is gone, and its directories may be. */
  private static String inRealDirectory(String path) {
    int slash = path.lastIndexOf('/');
    if (slash <= 0) {
      return path;
    }
    String directory = Kernel.realPath(path.substring(0, slash));
    return new File(
            directory == null ? inRealDirectory(path.substring(0, slash)) : directory,
            path.substring(slash + 1))
        .getPath();
  }

  void copied(String from, String to) {
    if (stream.isLive()) {
      FileFacts source = filter.examine(from);
      if (source == null) {
        BytesRead.addUnmeasured();
      } else {
        BytesRead.RECORDED.add(source.inode().size());
      }
      whole(Op.READ, source);
      whole(Op.WRITE, filter.examine(to));
    }
  }

  /** Under a name that is left out a file keeps its pages, so the trace is told nothing. */
  private void moved(Found file, String to, @Nullable FileFacts target) {
    if (target != null) {
      int id = idOf(file);
      stream.fileEvent(Op.RENAME, id, NO_HANDLE, ids.describe(target), Event.NONE);
      ids.remember(target.inode(), target.path(), id);
    } else if (file.id() != FileIds.NONE) {
      ids.remember(file.inode(), to, file.id());
    }
  }

  private int idOf(Found file) {
    FileFacts facts = file.facts();
    return facts == null ? file.id() : ids.idOf(facts);
  }

  private void whole(Op op, @Nullable FileFacts file) {
    if (file != null && file.inode().size() > 0) {
      stream.transfer(op, ids.idOf(file), NO_HANDLE, 0, file.inode().size());
    }
  }
}
