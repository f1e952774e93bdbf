package dev.hitcurve.replay.linux.lists;

import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;

/** The lists alone, for keys that have no neighbours. Every use is a system call. */
public final class ListsPolicy implements Policy {
  private final PageLists pages;
  private final long[] shadows;
  private final Cursor cursor;
  private final boolean isFiles;

  public ListsPolicy(Setup setup, boolean mglru) {
    pages = PageLists.of(setup, mglru, setup.keys(), PageLists.Neighbours.NONE);
    shadows = new long[setup.keys()];
    cursor = setup.cursor();
    isFiles = setup.stream().kind() == StreamKind.PAGES;
  }

  @Override
  public boolean contains(int key) {
    return pages.lists.contains(key);
  }

  @Override
  public int prefetch(int key) {
    return pages.lists.prefetch(key) + (int) shadows[key] + pages.reads[key];
  }

  @Override
  public void touch(int key) {
    if (!isFileWrite()) {
      pages.read(key);
    }
  }

  @Override
  public int victim() {
    return pages.victim();
  }

  @Override
  public void evict(int victim) {
    shadows[victim] = pages.evict(victim);
  }

  @Override
  public void insert(int key) {
    pages.insert(key, isFileWrite() ? PageLists.NO_SHADOW : shadows[key], false);
    shadows[key] = PageLists.NO_SHADOW;
    touch(key);
  }

  @Override
  public void remove(int key) {
    pages.remove(key);
  }

  /** The kernel counts it neither as a use nor as a refault. */
  private boolean isFileWrite() {
    Steps.Block block = cursor.block();
    return isFiles
        && Step.action(block.steps()[(int) (cursor.position() - block.start())]) == Step.PUT;
  }
}
