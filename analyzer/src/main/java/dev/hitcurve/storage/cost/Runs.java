package dev.hitcurve.storage.cost;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Tells whether a device access is for the page after the previous one of its file. */
public final class Runs {
  private final Int2LongOpenHashMap nextByFile = new Int2LongOpenHashMap();
  private final References.Keys keys;
  private final boolean visible;

  public Runs(References stream) {
    keys = stream.keys();
    visible = areVisibleIn(stream);
    nextByFile.defaultReturnValue(-1);
  }

  /** Objects have no neighbours, and a sample has lost them. */
  static boolean areVisibleIn(References stream) {
    return stream.kind() == StreamKind.PAGES && !stream.sample().isPartial();
  }

  public boolean continuedBy(int key) {
    long page = keys.original(key);
    return visible && nextByFile.put(PageKey.file(page), page + 1) == page;
  }
}
