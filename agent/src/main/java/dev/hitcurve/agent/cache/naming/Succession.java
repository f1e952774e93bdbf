package dev.hitcurve.agent.cache.naming;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the caches of one name, to tell whether each has taken the place of the one before. That
 * shows only afterwards, so each keeps its stream, which says whom it replaces, and the analyzer
 * joins them. Once two have been in use together, all are siblings. It runs on the profiling
 * thread.
 */
public final class Succession implements Runnable {
  private static final int MOST_WATCHED = 16;

  private record Member(Tenure tenure, Description stream) {}

  private final List<Member> latest = new ArrayList<>();
  private final List<Description> heirs = new ArrayList<>();
  private @Nullable String make;
  private @Nullable Description shared;
  private long sharing;
  private boolean siblings;

  /**
   * Returns whether the cache is, for all that is known, the next of one line.
   *
   * @param make where and how it was built
   * @param sharing how many caches the stream has by now, if it is the one that later caches share
   */
  public boolean add(Tenure tenure, String make, Description stream, long sharing) {
    this.shared = sharing == 0 ? null : stream;
    this.sharing = sharing;
    Member last = latest.isEmpty() ? null : latest.get(latest.size() - 1);
    if (last != null && !siblings) {
      siblings = !make.equals(this.make) || !(sharing > 1 || tenure.follows(last.tenure));
      if (!siblings && sharing <= 1) {
        stream.set(Attributes.REPLACES, Objects.requireNonNull(last.stream.get(Attributes.NAME)));
        heirs.add(stream);
      }
    }
    this.make = make;
    // The newcomer is judged later, when its predecessor's last callers have had their time.
    run();
    latest.add(new Member(tenure, stream));
    if (latest.size() > (siblings ? 1 : MOST_WATCHED)) {
      latest.remove(0);
    }
    return last != null && !siblings;
  }

  @Override
  public void run() {
    for (int i = 1; i < latest.size() && !siblings; i++) {
      siblings = latest.get(i).tenure.overlaps(latest.get(i - 1).tenure);
    }
    if (!siblings) {
      return;
    }
    for (Description heir : heirs) {
      heir.set(Attributes.REPLACES, "");
    }
    heirs.clear();
    if (shared != null) {
      shared.set(Attributes.INSTANCES, sharing);
      shared.include(Attributes.UNMODELLED, "several caches in one stream");
    }
  }
}
