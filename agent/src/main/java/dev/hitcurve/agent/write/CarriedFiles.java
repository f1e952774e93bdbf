package dev.hitcurve.agent.write;

import dev.hitcurve.agent.record.KnownFiles;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes each file again, as it is by then, before its first event in a later part. */
final class CarriedFiles {
  private static final int SLOTS = 1 << 10;

  private final KnownFiles known;

  /** Spares most events a lock and a search. */
  private final KnownFiles.@Nullable Entry[] lately = new KnownFiles.Entry[SLOTS];

  private long part = 1;

  CarriedFiles(KnownFiles known) {
    this.known = known;
  }

  /** A file whose reads go unseen has no events, and every part must still tell of it. */
  void beginPart(TraceSink sink) throws IOException {
    part++;
    Arrays.fill(lately, null);
    for (KnownFiles.Entry file : known.mappedUnseen()) {
      carry(file, sink);
    }
  }

  void beforeDescription(int id, Map<String, String> attributes, TraceSink sink)
      throws IOException {
    KnownFiles.Entry file = find(id);
    if (file != null && attributes.containsKey(Attributes.PATH)) {
      file.describedIn = part;
    } else if (file != null) {
      carry(file, sink);
      file.mappedUnseen = Boolean.parseBoolean(attributes.get(Attributes.MAPPED_UNSEEN));
    }
  }

  void beforeEvent(Event event, TraceSink sink) throws IOException {
    KnownFiles.Entry file = find((int) event.key);
    KnownFiles.Entry target = event.op == Op.RENAME ? find((int) event.offset) : null;
    if (target != null) {
      carry(target, sink);
    }
    if (file == null) {
      return;
    }
    carry(file, sink);
    if (target != null) {
      file.path = target.path;
    } else if (event.op == Op.TRUNCATE) {
      file.size = event.offset;
    } else if (event.op == Op.READ || event.op == Op.WRITE) {
      file.size = Math.max(file.size, event.offset + event.length);
    }
  }

  private KnownFiles.@Nullable Entry find(int id) {
    KnownFiles.Entry file = lately[id & (SLOTS - 1)];
    if (file == null || file.id != id) {
      file = known.get(id);
      lately[id & (SLOTS - 1)] = file;
    }
    return file;
  }

  private void carry(KnownFiles.Entry file, TraceSink sink) throws IOException {
    if (file.describedIn == part) {
      return;
    }
    file.describedIn = part;
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put(Attributes.CARRIED, "true");
    attributes.put(Attributes.PATH, file.path);
    attributes.put(Attributes.SIZE_BYTES, Long.toString(file.size));
    if (file.device != null) {
      attributes.put(Attributes.DEVICE, file.device);
    }
    if (file.mappedUnseen) {
      attributes.put(Attributes.MAPPED_UNSEEN, "true");
    }
    sink.describe(Subject.FILE, file.id, attributes);
  }
}
