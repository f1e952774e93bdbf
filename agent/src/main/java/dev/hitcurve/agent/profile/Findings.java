package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.profile.heap.Census;
import dev.hitcurve.agent.profile.heap.EntrySize;
import dev.hitcurve.agent.profile.heap.StoredSizes;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * The results of one stream's samples. The profiling thread adds to them, and the writer puts them
 * among the stream's attributes.
 */
final class Findings implements Runnable {
  private final Description description;
  private final String[] internalClasses;
  private final int entryOverhead;
  private final CostHistogram costs = new CostHistogram();
  private final CallSiteCounts callSites = new CallSiteCounts();
  private final StoredSizes sizes = new StoredSizes();
  private volatile @Nullable Census census;

  Findings(Description description, String[] internalClasses, int entryOverhead) {
    this.description = description;
    this.internalClasses = internalClasses;
    this.entryOverhead = entryOverhead;
  }

  void addCost(long nanos, int count) {
    costs.add(nanos, count);
  }

  void addStack(Profiles profiles, Throwable stack, int references) {
    // Which engine reads a file says more than which of the user's lines asked that engine.
    CallSite site =
        Attributes.KIND_PAGES.equals(description.get(Attributes.KIND))
            ? profiles.innermostSiteOf(stack, internalClasses)
            : profiles.siteOf(stack, internalClasses);
    String userFrame = site.userFrame();
    callSites.add(userFrame == null ? site.frame() : userFrame, references);
    if (userFrame != null
        && description.get(Attributes.DEPENDENCY) != null
        && description.get(Attributes.USER_FRAME) == null) {
      description.set(Attributes.USER_FRAME, userFrame);
    }
  }

  void addEntry(Profiles profiles, long keyHash, @Nullable Object key, @Nullable Object value) {
    Census known = census;
    if (value != null && (known == null || known.size() == null)) {
      sizes.sample(profiles.allowance(), keyHash, key, value);
    }
    if (known != null) {
      known.stored();
    }
  }

  void follow(Census contents) {
    census = contents;
    contents.start();
  }

  @Override
  public void run() {
    if (!costs.isEmpty()) {
      description.set(Attributes.MISS_COST_NANOS, costs.toBase64());
    }
    String lines = callSites.toLines();
    if (!lines.isEmpty()) {
      description.set(Attributes.CALL_SITES, lines);
    }
    Census known = census;
    EntrySize surveyed = known == null ? null : known.size();
    if (surveyed != null) {
      description.set(Attributes.BYTES_PER_ENTRY, surveyed.bytes());
      description.set(Attributes.BYTES_PER_ENTRY_LOW, surveyed.low());
      description.set(Attributes.BYTES_PER_ENTRY_HIGH, surveyed.high());
    } else if (sizes.mean() >= 0) {
      description.set(Attributes.BYTES_PER_ENTRY, entryOverhead + sizes.mean());
    } else if (description.get(Attributes.BYTES_PER_ENTRY) != null) {
      description.set(Attributes.BYTES_PER_ENTRY, 0); // Takes back an earlier figure.
    }
  }
}
