package dev.hitcurve.agent.record;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The descriptions that a later part of a rolling recording may have to repeat. One lasts while its
 * file is open or mapped, or is among those that were opened last. Opening a file brings it back.
 */
public final class KnownFiles {
  private static final long MOST_RECENT_BYTES = 4 << 20;
  private static final int HEAP_SHARE = 64;

  /** What an entry takes beside its path. */
  private static final int ENTRY_BYTES = 200;

  private final long recentLimit =
      Math.min(MOST_RECENT_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  private final Map<Integer, Link> byId = new HashMap<>();
  private final ReferenceQueue<Entry> dropped = new ReferenceQueue<>();
  private final ArrayDeque<Entry> recent = new ArrayDeque<>();
  private long recentBytes;

  /** One file. Once it is made, only the writer uses it. */
  public static final class Entry {
    public final int id;
    public final @Nullable String device;
    public String path;
    public long size;
    public boolean mappedUnseen;

    /** The last part of the recording that has described it. */
    public long describedIn;

    private final int bytes;
    private boolean recent;

    private Entry(int id, String path, long size, @Nullable String device) {
      this.id = id;
      this.path = path;
      this.size = size;
      this.device = device;
      bytes = ENTRY_BYTES + path.length();
    }
  }

  private static final class Link extends WeakReference<Entry> {
    final int id;

    Link(Entry entry, ReferenceQueue<Entry> queue) {
      super(entry, queue);
      id = entry.id;
    }
  }

  /** Notes that a file is about to have events. The device is null if it is the stream's. */
  public synchronized void opened(int id, String path, long size, @Nullable String device) {
    Entry entry = get(id);
    if (entry == null) {
      for (Link link; (link = (Link) dropped.poll()) != null; ) {
        byId.remove(link.id, link);
      }
      entry = new Entry(id, path, size, device);
      byId.put(id, new Link(entry, dropped));
    }
    if (!entry.recent) {
      entry.recent = true;
      recent.add(entry);
      recentBytes += entry.bytes;
    }
    while (recentBytes > recentLimit) {
      Entry oldest = recent.remove();
      oldest.recent = false;
      recentBytes -= oldest.bytes;
    }
  }

  /** Whoever holds the entry keeps it. */
  public synchronized @Nullable Entry get(int id) {
    Link link = byId.get(id);
    return link == null ? null : link.get();
  }

  public synchronized List<Entry> mappedUnseen() {
    List<Entry> unseen = new ArrayList<>();
    for (Link link : byId.values()) {
      Entry entry = link.get();
      if (entry != null && entry.mappedUnseen) {
        unseen.add(entry);
      }
    }
    return unseen;
  }
}
