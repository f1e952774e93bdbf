package dev.hitcurve.replay.cache;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Steps;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The step that a replay is at. */
public final class Cursor {
  /** The next use of an entry that is never read again. */
  public static final int NEVER = Integer.MAX_VALUE;

  private Steps.Block block;
  private @Nullable IntToLongFunction identities;
  private final boolean weighted;
  private final StepColumn nextUseSource;
  private final StepColumn previousUses;
  private @Nullable IntFunction<int[]> nextUseReader;
  private int @Nullable [] nextUses;
  private int index;
  private boolean refreshing;

  public Cursor(Steps steps, boolean weighted, StepColumn nextUseSource, StepColumn previousUses) {
    this.previousUses = previousUses;
    this.block = steps.blocks();
    this.weighted = weighted;
    this.nextUseSource = nextUseSource;
  }

  /**
   * Goes on with the next steps of a stream that has no end. Such a stream gives the number of a
   * key that is gone to a new one, and {@code identities} tells the two apart.
   */
  public void follow(Steps steps, IntToLongFunction identities) {
    block = steps.blocks();
    this.identities = identities;
  }

  public boolean isEndless() {
    return identities != null;
  }

  /** What stands for a key, and for no other before or after it. */
  public long identity(int key) {
    return identities == null ? key : identities.applyAsLong(key);
  }

  public boolean nextBlock() {
    nextUses = null;
    return block.next();
  }

  public Steps.Block block() {
    return block;
  }

  public void moveTo(int indexInBlock) {
    index = indexInBlock;
  }

  /** How many steps of the stream come before this one. */
  public long position() {
    return block.start() + index;
  }

  public long time() {
    return block.time(index);
  }

  /** The room that this step's object takes: 1, unless the capacity is a weight. */
  public long weight() {
    return weighted ? block.weight(index) : 1;
  }

  /** The step's {@link Note}. A refresh gives an entry the lifetime of a new one. */
  public long note() {
    long note = block.note(index);
    return refreshing ? Note.withLifetimes(0, Note.lifetime(note), Note.lifetime(note)) : note;
  }

  void setRefreshing(boolean refreshing) {
    this.refreshing = refreshing;
  }

  /** The position of the lookup that would next find this step's entry, or {@link #NEVER}. */
  public int nextUse() {
    return nextUses()[index];
  }

  /** Gives by block, for each step, one more than the position of its key's previous step, or 0. */
  public IntFunction<int[]> previousUses() {
    return previousUses.reader();
  }

  /** {@link #nextUse} for each step of the block. */
  public int[] nextUses() {
    if (nextUses == null) {
      if (nextUseReader == null) {
        nextUseReader = nextUseSource.reader();
      }
      nextUses = nextUseReader.apply(block.number());
    }
    return nextUses;
  }
}
