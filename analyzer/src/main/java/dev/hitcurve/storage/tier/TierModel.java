package dev.hitcurve.storage.tier;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.HeapBudget;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.layer.Lifetimes;
import dev.hitcurve.storage.cost.Workload;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** A hierarchy of caches, and the replay that drives it. Its counts are those of the sample. */
abstract class TierModel {
  /** About what a model's chains and flags take. */
  private static final int BYTES_PER_KEY = 64;

  final Workload workload;
  final int keys;

  /** The time of the current step. */
  long now;

  TierModel(Workload workload) {
    this.workload = workload;
    keys = workload.stream().keys().count();
  }

  /** Lets only as many models exist at once as fit in the heap. */
  static <T> T withinHeap(Workload workload, Supplier<T> work) {
    return HeapBudget.within((long) BYTES_PER_KEY * workload.stream().keys().count(), work);
  }

  /** Returns whether any tier has the key. */
  abstract boolean lookup(int key);

  abstract void load(int key, long bytes);

  abstract void put(int key, long bytes);

  /** The application removed the key, or it expired. */
  abstract void remove(int key);

  /** The warm-up is over. */
  abstract void resetCounts();

  void beforeStep(long position) {}

  final void replay() {
    Expiry expiry = workload.simulator().expiry();
    var lifetimes = new Lifetimes(keys, expiry);
    IntConsumer expired = this::remove;
    long warmupEnd = workload.simulator().warmupEnd();
    Steps steps = workload.stream().steps();
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        now = block.time(i);
        if (expiry.applies()) {
          lifetimes.advance(now, expired);
        }
        beforeStep(block.start() + i);
        if (block.start() + i == warmupEnd) {
          resetCounts();
        }
        play(block.steps()[i], workload.bytesAt(block, i), block.note(i), lifetimes);
      }
    }
    if (warmupEnd == steps.count()) {
      resetCounts();
    }
  }

  private void play(int step, long bytes, long note, Lifetimes lifetimes) {
    int key = Step.key(step);
    if (Step.action(step) == Step.REMOVE) {
      remove(key);
    } else if (Step.action(step) == Step.PUT) {
      put(key, bytes);
      lifetimes.written(key, note, false);
    } else if (lookup(key)) {
      lifetimes.accessed(key, note);
    } else if (Step.isLoadingLookup(step)) {
      load(key, bytes);
      lifetimes.written(key, note, false);
    }
  }
}
