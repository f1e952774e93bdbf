package dev.hitcurve.model.unseen;

import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How much of the mapped files may have been read unseen. A log's index is often made huge and
 * empty, and then mapped. Such holes, and whatever was mapped before the recording, count only as
 * far as the process had mapped pages in memory.
 */
final class MappedSizes {
  private long content;
  private long lengths;
  private long end;

  private MappedSizes() {}

  static long unseen(Descriptions descriptions, @Nullable FileLog log) {
    Int2ObjectMap<MappedSizes> files = new Int2ObjectOpenHashMap<>();
    for (int id : descriptions.fileIds()) {
      if (descriptions.file(id).flag(Attributes.MAPPED_UNSEEN)) {
        var file = new MappedSizes();
        file.content =
            descriptions
                .file(id)
                .number(Attributes.SIZE_BYTES, log == null ? 0 : log.initialSize(id));
        files.put(id, file);
      }
    }
    if (log != null) {
      for (FileLog.Entry event = log.entries(); event.next(); ) {
        MappedSizes file = files.get(event.file());
        if (file != null && event.op() == Op.WRITE) {
          file.content = Math.max(file.content, event.end());
        } else if (file != null && event.op() == Op.MAP && !event.has(FileMarks.WILL_NEED)) {
          file.lengths += Math.min(event.length(), Long.MAX_VALUE - file.lengths);
          file.end = Math.max(file.end, event.end());
        }
      }
    }
    double certain = 0;
    double possible = 0;
    for (MappedSizes file : files.values()) {
      long mapped = Math.min(file.lengths, file.end);
      long solid = Math.min(file.content, mapped);
      certain += (double) solid;
      possible += (double) (mapped == 0 ? file.content : mapped - solid);
    }
    return (long)
        (certain
            + Math.min(
                possible,
                (double)
                    descriptions
                        .recording()
                        .number(Attributes.MAPPED_RESIDENT_BYTES, Long.MAX_VALUE)));
  }
}
