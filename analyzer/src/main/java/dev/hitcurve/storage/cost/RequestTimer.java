package dev.hitcurve.storage.cost;

import static dev.hitcurve.storage.device.Device.NANOS_PER_SECOND;

import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.DeviceQueue;
import dev.hitcurve.storage.device.Durations;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;

/** Times each request of a replay: its wait for a device, its misses, and its copy from memory. */
public final class RequestTimer implements Demand {
  private static final double BURST_SECONDS = 1;

  /** A few requests in quick succession are no overload. */
  private static final double LEAST_OVERLOAD_SECONDS = 0.1;

  /** Each request of a sample stands for many at once, so a queue this short is only chance. */
  private static final int CHANCE_QUEUE = 20;

  private final Workload workload;
  private final Device ram;
  private final double scale;
  private final Lane store;
  private final Lane flash;
  private final Durations times = new Durations();
  private final Durations idleTimes = new Durations();
  private double arrival;
  private boolean reading;
  private double bytesAsked;
  private double missNanos;
  private double waitNanos;
  private double longestWait;
  private long slowReads;

  public RequestTimer(Workload workload, Hardware hardware, Store store) {
    this.workload = workload;
    ram = hardware.ram();
    scale = 1 / workload.stream().sample().rate();
    this.store = new Lane(store);
    flash = new Lane(new Store(hardware.flash(), Raid.SINGLE));
  }

  @Override
  public void request(double nanos) {
    finishRequest();
    arrival = nanos;
  }

  @Override
  public void lookup(long position, long bytes, Outcome outcome) {
    reading = true;
    bytesAsked += (double) bytes;
    if (outcome != Outcome.HIT) {
      store.miss((double) bytes, outcome);
    }
  }

  /** A lookup that missed memory in this way is read from flash. */
  public void flashHit(long position, long bytes, Outcome inMemory) {
    lookup(position, bytes, Outcome.HIT);
    flash.miss((double) bytes, inMemory);
    int random = inMemory == Outcome.RANDOM_MISS ? 1 : 0;
    flash.work((double) bytes, random, 0, 1 - random, false);
  }

  @Override
  public void read(double bytes, long random, long sequential) {
    store.work(bytes, random, 0, sequential, false);
  }

  @Override
  public void write(double bytes, long random, long sequential, boolean deferred) {
    store.work(bytes, 0, random, sequential, deferred);
  }

  /** Ends the replay. */
  public Service finish() {
    finishRequest();
    long reads = times.count();
    if (workload.stream().sample().isPartial()) {
      long expected = Math.round(workload.simulator().ceiling().references() / scale);
      reads = Math.max(Math.max(1, slowReads), expected);
    }
    return new Service(
        times.count() == 0 ? null : times.among(reads),
        times.count() == 0 ? null : idleTimes.among(reads),
        store.queue.busySeconds(),
        workload.hasClock() ? (Double) (longestWait / NANOS_PER_SECOND) : null,
        pace());
  }

  private Service.Pace pace() {
    Double seconds = workload.seconds();
    if (seconds == null || !workload.hasClock()) {
      return Service.Pace.UNKNOWN;
    }
    double busy = Math.max(store.queue.busySeconds(), flash.queue.busySeconds());
    if (busy
        > seconds + Math.max(workload.tickNanos() / NANOS_PER_SECOND, LEAST_OVERLOAD_SECONDS)) {
      return Service.Pace.OVERLOADED;
    }
    return longestWait > BURST_SECONDS * NANOS_PER_SECOND
        ? Service.Pace.BEHIND_IN_BURSTS
        : Service.Pace.KEEPS_UP;
  }

  private void finishRequest() {
    if (reading) {
      double idle = ram.accessNanos(bytesAsked) + missNanos;
      idleTimes.add(idle);
      times.add(idle + waitNanos);
      slowReads += missNanos > 0 ? 1 : 0;
    }
    reading = false;
    bytesAsked = 0;
    missNanos = 0;
    waitNanos = 0;
    store.joined = false;
    flash.joined = false;
  }

  /** A device with its queue. */
  private final class Lane {
    final Store device;
    final DeviceQueue queue = new DeviceQueue();
    final double chanceNanos;
    boolean joined;

    Lane(Store device) {
      this.device = device;
      chanceNanos =
          CHANCE_QUEUE
              * (scale - 1)
              * NANOS_PER_SECOND
              / device.readsPerSecond(workload.entryBytes());
    }

    void miss(double bytes, Outcome outcome) {
      join();
      missNanos +=
          outcome == Outcome.RANDOM_MISS
              ? device.randomNanos(bytes)
              : device.sequentialNanos(bytes);
    }

    void work(
        double bytes, long randomReads, long randomWrites, long sequential, boolean deferred) {
      double nanos =
          scale
              * NANOS_PER_SECOND
              * device.busySeconds(
                  bytes, (double) randomReads, (double) randomWrites, (double) sequential);
      if (deferred) {
        queue.waitAt(arrival);
        queue.defer(nanos);
      } else {
        join();
        queue.add(nanos);
      }
    }

    /** A request waits once, and not for its own work. */
    private void join() {
      if (!joined && workload.hasClock()) {
        joined = true;
        double wait = queue.waitAt(arrival) - chanceNanos;
        if (wait > waitNanos) {
          waitNanos = wait;
          longestWait = Math.max(longestWait, wait);
        }
      }
    }
  }
}
