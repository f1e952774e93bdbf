package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.reader.ImportedFiles;

/** What one {@code open} made. Duplicated and inherited descriptors share it. */
final class OpenFile {
  final ImportedFiles.File file;
  final long handle;
  long position;
  boolean appends;

  /** False if the file was opened out of the log's sight, until a seek shows the position. */
  boolean positionKnown;

  OpenFile(ImportedFiles.File file, long handle) {
    this.file = file;
    this.handle = handle;
  }

  void seek(long to, boolean isEnd) {
    position = to;
    positionKnown = true;
    if (isEnd) {
      file.size = to;
    }
  }
}
