package dev.hitcurve.replay.size;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.trace.Attributes;
import java.util.Locale;

/** What the sizes of a stream's cache count. */
public enum SizeUnit {
  ENTRIES,
  PAGES,
  BYTES,
  /** Whatever the application's weigher returns. */
  WEIGHT;

  public static SizeUnit of(StreamKind kind, Description stream, boolean weighted) {
    if (!weighted) {
      return kind == StreamKind.PAGES ? PAGES : ENTRIES;
    }
    return stream.text(Attributes.MAXIMUM_WEIGHT) == null
            || Attributes.BYTES.equals(stream.text(Attributes.WEIGHT_UNIT))
        ? BYTES
        : WEIGHT;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
