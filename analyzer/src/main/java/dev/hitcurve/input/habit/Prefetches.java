package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Collects the stores of a batch, and puts each extra key after a step for the miss that fetched
 * it. Of several misses that is one that the key has always come with, or else the one whose own
 * store is nearest.
 */
public final class Prefetches {
  /** How many calls of other threads may come between two stores of a batch. */
  private static final int PATIENCE = 64;

  private record Store(int key, long weight, boolean fills) {}

  private final StepSink sink;
  private final Map<Integer, List<Store>> open = new LinkedHashMap<>();
  private final BitSet openKeys = new BitSet();

  /** Keys that have only ever come together have one number, and those that never came have 0. */
  private final Int2IntMap companies = new Int2IntOpenHashMap();

  private int lastCompany;
  private long extras;
  private long sureExtras;
  private int lastClosed = -1;
  private int patience;
  private int waited;
  private long timeNanos;

  /** The sink gets marks for notes. */
  public Prefetches(StepSink sink) {
    this.sink = sink;
  }

  public void stored(int marks, int key, long weight, boolean fills, long nanos) {
    if (Marks.number(marks) == lastClosed) {
      patience = PATIENCE;
    }
    open.computeIfAbsent(Marks.number(marks), unused -> new ArrayList<>())
        .add(new Store(key, weight, fills));
    openKeys.set(key);
    timeNanos = nanos;
  }

  /** Call this before any other step is added. */
  public void before(int key, long nanos) {
    if (!open.isEmpty()) {
      timeNanos = nanos;
      if (openKeys.get(key) || ++waited > patience) {
        close();
      }
    }
  }

  public boolean isIdle() {
    return open.isEmpty();
  }

  public void close() {
    open.forEach(this::addSteps);
    open.clear();
    waited = 0;
  }

  /** The share of the extra keys whose miss is a guess, or unknown. */
  public double unsureShare() {
    return extras == 0 ? 0 : 1 - (double) sureExtras / (double) extras;
  }

  /** The keys have new numbers. */
  public void forgetKeys() {
    companies.clear();
  }

  private void addSteps(int group, List<Store> stores) {
    lastClosed = group;
    var fills = new TreeSet<Integer>();
    Map<Integer, TreeSet<Integer>> fillsByCompany = new HashMap<>();
    for (int i = 0; i < stores.size(); i++) {
      openKeys.clear(stores.get(i).key);
      if (stores.get(i).fills) {
        fills.add(i);
        fillsByCompany
            .computeIfAbsent(companies.get(stores.get(i).key), unused -> new TreeSet<>())
            .add(i);
      }
    }
    Map<Integer, List<Store>> byMiss = new TreeMap<>();
    for (int i = 0; i < stores.size(); i++) {
      if (!stores.get(i).fills) {
        TreeSet<Integer> likely =
            fillsByCompany.getOrDefault(companies.get(stores.get(i).key), fills);
        byMiss.computeIfAbsent(nearest(likely, i), unused -> new ArrayList<>()).add(stores.get(i));
        extras++;
        sureExtras += likely.size() == 1 ? 1 : 0;
      }
    }
    int marks = Marks.numbered(Marks.BATCH, group);
    byMiss.forEach(
        (index, fetched) -> {
          if (index >= 0) {
            Store miss = stores.get(index);
            sink.addStep(Step.PUT, miss.key, timeNanos, miss.weight, marks | Note.DERIVED);
          }
          fetched.forEach(
              store -> sink.addStep(Step.PUT, store.key, timeNanos, store.weight, marks));
        });
    var parted = new Int2IntOpenHashMap();
    for (Store store : stores) {
      companies.put(
          store.key, parted.computeIfAbsent(companies.get(store.key), unused -> ++lastCompany));
    }
  }

  /** Negative if there is none. */
  private static int nearest(NavigableSet<Integer> indices, int to) {
    Integer before = indices.lower(to);
    Integer after = indices.higher(to);
    if (after == null) {
      return before == null ? -1 : before;
    }
    return before != null && to - before <= after - to ? before : after;
  }
}
