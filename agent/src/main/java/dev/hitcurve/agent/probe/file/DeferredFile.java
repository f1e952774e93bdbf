package dev.hitcurve.agent.probe.file;

import org.jspecify.annotations.Nullable;

/**
 * An accepted file that is not in the trace yet.
 *
 * @param fd may have been closed, and may be another file's by now
 * @param delayed whether the recording began with a delay
 */
record DeferredFile(FileFilter filter, FileIds ids, FileFacts opened, int fd, boolean delayed) {
  /** Returns its id. */
  int introduce() {
    return ids.idOf(delayed ? current() : opened);
  }

  /**
   * During the delay the file may have grown or moved. It moves only to a name that is accepted.
   */
  private FileFacts current() {
    boolean listed = Descriptors.LISTED && fd != FileTracker.NO_DESCRIPTOR;
    Inode inode = listed ? Kernel.stat(Descriptors.DIRECTORY + fd) : null;
    String path = isThisFile(inode) ? Kernel.pathOf(fd) : null;
    if (path == null) {
      path = opened.path();
      inode = Kernel.stat(path);
    }
    if (inode == null || !isThisFile(inode)) {
      return opened;
    }
    String name =
        path.equals(opened.path()) || filter.rejects(path) ? null : filter.nameFor(path, path);
    return new FileFacts(path, name == null ? opened.name() : name, inode);
  }

  private boolean isThisFile(@Nullable Inode inode) {
    return inode != null && inode.key() == opened.inode().key();
  }
}
