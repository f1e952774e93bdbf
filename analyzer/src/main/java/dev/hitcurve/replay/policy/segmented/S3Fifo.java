package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Setup;

/**
 * S3-FIFO (Yang and others, SOSP 2023). A new key enters a small queue, and moves to the main queue
 * if it was hit often enough by the time it reaches the end; else it leaves a ghost, which admits
 * it straight to the main queue next time. There, each counted hit buys one more round.
 */
public final class S3Fifo extends GhostQueue {
  private static final int MAX_HITS = 3;

  private final long mainLimit;
  private final int hitsToPromote;
  private final byte[] hits;

  public S3Fifo(Setup setup) {
    super(setup, setup.share("ghost"));
    mainLimit = setup.capacity() - setup.share("small");
    hitsToPromote = (int) setup.parameter("promote");
    hits = new byte[setup.keys()];
  }

  @Override
  public void touch(int key) {
    hits[key] = (byte) Math.min(hits[key] + 1, MAX_HITS);
  }

  @Override
  public int victim() {
    while (true) {
      if (lists.weight(MAIN) > mainLimit || lists.isEmpty(WAITING)) {
        int key = lists.oldest(MAIN);
        if (hits[key] == 0) {
          return key;
        }
        hits[key]--;
        lists.renew(key);
      } else {
        int key = lists.oldest(WAITING);
        if (hits[key] < hitsToPromote) {
          return key;
        }
        hits[key] = 0;
        lists.move(MAIN, key);
      }
    }
  }

  @Override
  public void insert(int key) {
    hits[key] = 0;
    super.insert(key);
  }
}
