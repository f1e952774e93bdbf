package dev.hitcurve.storage.cost;

import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.storage.cost.Demand.Outcome;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replays a cache for those who time its requests. A policy that models its device says what is
 * read and written. Under any other each miss is read, and each write of a page goes straight
 * through; a put into a cache of objects is no write.
 */
final class RequestReplay implements WatchedCache.Watcher {
  private final Workload workload;
  private final Demand[] listeners;
  private final Arrivals arrivals;
  private final Runs readRuns;
  private final Runs writeRuns;
  private final long warmupEnd;
  private final double pageBytes;
  private @Nullable Traffic before;
  private boolean transferring;
  private long randomMisses;
  private long reads;
  private long bytesRead;
  private long writes;
  private long bytesWritten;

  RequestReplay(Workload workload, List<? extends Demand> listeners) {
    this.workload = workload;
    this.listeners = listeners.toArray(new Demand[0]);
    arrivals = new Arrivals(workload);
    readRuns = new Runs(workload.stream());
    writeRuns = new Runs(workload.stream());
    warmupEnd = workload.simulator().warmupEnd();
    pageBytes = (double) workload.stream().pageBytes();
  }

  Load play(PolicySpec policy, Result result) {
    Simulator simulator = workload.simulator();
    Traffic traffic = result.traffic();
    long misses = result.misses().total();
    long memory = workload.bytes(result.capacity());
    if (traffic != null) {
      simulator.observe(WatchedCache.around(policy, this), result.capacity(), MissObserver.NONE);
      transfer(traffic);
      long page = workload.stream().pageBytes();
      return new Load(
          result,
          memory,
          traffic.randomMisses(),
          pageBytes,
          new Load.Transfers(traffic.readRequests(), traffic.pagesRead() * page),
          new Load.Transfers(traffic.writeRequests(), traffic.pagesWritten() * page));
    }
    simulator.observe(policy, result.capacity(), this::played);
    Result.Bytes bytes = result.bytes();
    return new Load(
        result,
        memory,
        workload.stream().sample().isPartial() ? misses : randomMisses,
        bytes == null || misses == 0
            ? workload.entryBytes()
            : Math.max(1, (double) bytes.missed() / misses),
        new Load.Transfers(workload.scaledUp(reads), workload.scaledUp(bytesRead)),
        new Load.Transfers(workload.scaledUp(writes), workload.scaledUp(bytesWritten)));
  }

  @Override
  public void hit(Cursor step) {
    if (enter(step.position())) {
      lookup(step.position(), (long) pageBytes, Outcome.HIT);
    }
  }

  @Override
  public void missed(Cursor step, Traffic soFar) {
    if (enter(step.position())) {
      boolean random = soFar.randomMisses() > (before == null ? 0 : before.randomMisses());
      lookup(
          step.position(),
          (long) pageBytes,
          random ? Outcome.RANDOM_MISS : Outcome.SEQUENTIAL_MISS);
      transfer(soFar);
    }
  }

  @Override
  public void put(Cursor step, Traffic soFar) {
    if (enter(step.position())) {
      transfer(soFar);
    }
  }

  private void transfer(Traffic now) {
    long randomReads = since(now, Traffic::randomReads);
    long pagesRead = since(now, Traffic::pagesRead);
    long runsWritten = since(now, Traffic::writeRequests);
    long pagesWritten = since(now, Traffic::pagesWritten);
    before = now;
    for (Demand listener : listeners) {
      if (pagesRead > 0) {
        listener.read(pageBytes, randomReads, pagesRead - randomReads);
      }
      if (pagesWritten > 0) {
        listener.write(pageBytes, runsWritten, pagesWritten - runsWritten, true);
      }
    }
  }

  private long since(Traffic now, ToLongFunction<Traffic> figure) {
    return figure.applyAsLong(now) - (before == null ? 0 : figure.applyAsLong(before));
  }

  private void played(Steps.Block block, long[] lookups, long[] misses) {
    boolean pages = workload.stream().kind() == StreamKind.PAGES;
    int[] steps = block.steps();
    for (int i = 0; i < block.length(); i++) {
      long position = block.start() + i;
      if (!enter(position)) {
        continue;
      }
      long bytes = workload.bytesAt(block, i);
      if (isSet(misses, i)) {
        read(position, bytes, !readRuns.continuedBy(Step.key(steps[i])));
      } else if (isSet(lookups, i)) {
        lookup(position, bytes, Outcome.HIT);
      } else if (pages && Step.action(steps[i]) == Step.PUT) {
        write(bytes, !writeRuns.continuedBy(Step.key(steps[i])));
      }
    }
  }

  private void read(long position, long bytes, boolean random) {
    lookup(position, bytes, random ? Outcome.RANDOM_MISS : Outcome.SEQUENTIAL_MISS);
    randomMisses += random ? 1 : 0;
    reads += random || !transferring ? 1 : 0;
    bytesRead += bytes;
    transferring = true;
    for (Demand listener : listeners) {
      listener.read((double) bytes, random ? 1 : 0, random ? 0 : 1);
    }
  }

  private void write(long bytes, boolean random) {
    writes += random || !transferring ? 1 : 0;
    bytesWritten += bytes;
    transferring = true;
    for (Demand listener : listeners) {
      listener.write((double) bytes, random ? 1 : 0, random ? 0 : 1, false);
    }
  }

  private void lookup(long position, long bytes, Outcome outcome) {
    for (Demand listener : listeners) {
      listener.lookup(position, bytes, outcome);
    }
  }

  /** Returns whether the step counts. */
  private boolean enter(long position) {
    if (position < warmupEnd) {
      return false;
    }
    if (arrivals.beginsAt(position)) {
      transferring = false;
      double nanos = arrivals.nanosAt(position);
      for (Demand listener : listeners) {
        listener.request(nanos);
      }
    }
    return true;
  }

  private static boolean isSet(long[] mask, int index) {
    return (mask[index / Long.SIZE] >>> index & 1) != 0;
  }
}
