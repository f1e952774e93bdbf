package dev.hitcurve.replay.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The numbers by which the replayed caches know the loader's keys. Policies have arrays of a fixed
 * length, so the slot of a key that was forgotten goes to a new one.
 */
final class Slots {
  static final int NONE = -1;

  /** Enough to tell a frequency policy which keys are popular. */
  private static final int MOST_USES = 8;

  private final IntArrayList free = new IntArrayList();
  private int[] slotOfKey = {};
  private long[] identities = {};
  private long[] lastUses = {};
  private long[] weights = {};
  private long[] notes = {};
  private byte[] uses = {};
  private final BitSet ofUnknownAge = new BitSet();
  private long nextIdentity;

  int count() {
    return identities.length;
  }

  int of(int key) {
    return slotOfKey[key];
  }

  long identity(int slot) {
    return identities[slot];
  }

  /** The loader's keys that have a slot. */
  IntStream keys() {
    return IntStream.range(0, slotOfKey.length).filter(key -> slotOfKey[key] != NONE);
  }

  int assign(int key) {
    int slot = free.popInt();
    slotOfKey[key] = slot;
    identities[slot] = nextIdentity++;
    uses[slot] = 0;
    return slot;
  }

  void used(int slot, long moment, long weight, long note) {
    lastUses[slot] = moment;
    weights[slot] = weight;
    notes[slot] = note;
    uses[slot] = (byte) Math.min(MOST_USES, uses[slot] + 1);
  }

  long lastUse(int slot) {
    return lastUses[slot];
  }

  long weight(int slot) {
    return weights[slot];
  }

  long note(int slot) {
    return notes[slot];
  }

  int uses(int slot) {
    return uses[slot];
  }

  /** Whether the real cache's entry is from before the replay began. */
  boolean isOfUnknownAge(int slot) {
    return ofUnknownAge.get(slot);
  }

  void setOfUnknownAge(int slot, boolean unknown) {
    ofUnknownAge.set(slot, unknown);
  }

  /** Follows the loader, and frees the slots of the keys that it dropped. */
  void renumber(int[] renumbered, IntConsumer beforeFreeing) {
    int[] old = slotOfKey;
    slotOfKey = unassigned(count());
    for (int key = 0; key < Math.min(old.length, renumbered.length); key++) {
      if (renumbered[key] >= 0) {
        slotOfKey[renumbered[key]] = old[key];
      } else if (old[key] != NONE) {
        beforeFreeing.accept(old[key]);
        free.add(old[key]);
      }
    }
  }

  /** A copy with another number of slots. A key keeps its slot if that is still there. */
  Slots resized(int count) {
    var copy = new Slots();
    copy.slotOfKey = unassigned(count);
    copy.identities = new long[count];
    copy.lastUses = new long[count];
    copy.weights = new long[count];
    copy.notes = new long[count];
    copy.uses = new byte[count];
    copy.nextIdentity = nextIdentity;
    var taken = new BitSet();
    keys().map(this::of).forEach(taken::set);
    for (int slot = count - 1; slot >= 0; slot--) {
      if (!taken.get(slot)) {
        copy.free.add(slot);
      }
    }
    for (int key : keys().toArray()) {
      int from = of(key);
      int to = from < count ? from : copy.free.popInt();
      copy.slotOfKey[key] = to;
      copy.identities[to] = identities[from];
      copy.used(to, lastUses[from], weights[from], notes[from]);
      copy.uses[to] = uses[from];
      copy.setOfUnknownAge(to, isOfUnknownAge(from));
    }
    return copy;
  }

  private static int[] unassigned(int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, NONE);
    return slots;
  }
}
