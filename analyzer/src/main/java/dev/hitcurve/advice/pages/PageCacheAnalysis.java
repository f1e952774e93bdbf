package dev.hitcurve.advice.pages;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.trust.Caveat;
import dev.hitcurve.advice.trust.Confidence;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.linux.RecordedKernel;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the page cache's size costs in reads of the device.
 *
 * @param seconds the time over which the reads are spread; 0 if the trace has no clock
 * @param reads in order of size, under the horizon
 * @param directBytes those of the reads that passed the cache by
 * @param log null unless the files are written and read as a log
 */
public record PageCacheAnalysis(
    Kernel kernel,
    double seconds,
    List<DeviceReads> reads,
    @Nullable Capacity advised,
    long directBytes,
    @Nullable LogLag log) {
  private static final int SMALLER_SIZES = 4;
  private static final double GRAVE_DOUBT = 0.1;

  /**
   * The kernel that was replayed.
   *
   * @param mglru null if neither the trace nor the user says; the replay then has it off
   * @param readAheadBytes the largest of any file
   * @param readAheadAssumed whether the default stands in for that of some file
   * @param measured false if its release lies outside those that the model was held against
   */
  public record Kernel(
      @Nullable String release,
      @Nullable Boolean mglru,
      long readAheadBytes,
      boolean readAheadAssumed,
      boolean measured) {
    static Kernel of(CacheModel model) {
      var recorded = new RecordedKernel(model.recorded);
      long given = model.simulator.conditions().readAheadBytes();
      return new Kernel(
          recorded.release(),
          Linux.mglru(model.recorded, model.policy.choice().parameters()),
          recorded.largestReadAheadBytes(given),
          given == Linux.RECORDED_READ_AHEAD && !recorded.knowsEveryReadAhead(),
          recorded.isAmongMeasured());
    }
  }

  /** Null unless the stream is an application's file I/O. {@code named} are sizes to include. */
  public static @Nullable PageCacheAnalysis of(
      Trace trace,
      CacheModel model,
      Outlook outlook,
      @Nullable Capacity advised,
      List<Capacity> named,
      Workers workers) {
    References stream = model.recorded;
    FileLog files = stream.files();
    if (files == null || !model.policy.isLinux()) {
      return null;
    }
    Kernel kernel = Kernel.of(model);
    DeviceReads.Direct direct = direct(files, stream.pageBytes());
    List<DeviceReads> reads =
        workers.map(
            "Device reads",
            sizes(model.capacity(outlook.reach()), advised, named),
            size ->
                DeviceReads.at(
                    size,
                    model,
                    outlook,
                    direct,
                    kernel.mglru == null
                        ? (Double) outlook.hitRate(PolicySpec.LINUX_MGLRU, size)
                        : null));
    double afterWarmup =
        (double) model.simulator.ceiling().references()
            / (double) Math.max(1, stream.sample().lookups());
    return new PageCacheAnalysis(
        kernel,
        (double) trace.nanosCoveredBy(stream) / 1e9 * Math.min(1, afterWarmup),
        reads,
        advised,
        direct.pages() * stream.pageBytes(),
        files.isComplete() ? LogLag.of(files, workers) : null);
  }

  public Optional<DeviceReads> atAdvisedSize() {
    return reads.stream().filter(each -> each.size().equals(advised)).findFirst();
  }

  /** Where the two ways to evict differ most, if the kernel's is unknown and that matters. */
  public Optional<DeviceReads> disagreement() {
    return reads.stream()
        .filter(each -> each.doubt() > CacheModel.TOLERANCE)
        .max(Comparator.comparingDouble(DeviceReads::doubt));
  }

  public List<Caveat> caveats() {
    List<Caveat> caveats = new ArrayList<>();
    disagreement()
        .map(worst -> worst.doubt() > GRAVE_DOUBT ? Confidence.Level.LOW : Confidence.Level.MEDIUM)
        .ifPresent(level -> caveats.add(new Caveat(Caveat.Kind.UNKNOWN_KERNEL, level, 0)));
    if (Boolean.TRUE.equals(kernel.mglru) && !kernel.measured) {
      caveats.add(new Caveat(Caveat.Kind.UNMEASURED_KERNEL, Confidence.Level.MEDIUM, 0));
    }
    return caveats;
  }

  /** Some powers of two below the advised size, and the largest size of which enough is known. */
  private static List<Capacity> sizes(
      Capacity reach, @Nullable Capacity advised, List<Capacity> named) {
    Capacity top = advised == null ? reach : advised;
    List<Capacity> below = SizeGrid.upTo(top, true);
    List<Capacity> sizes =
        new ArrayList<>(below.subList(Math.max(0, below.size() - 1 - SMALLER_SIZES), below.size()));
    if (reach.limit() > top.limit() + top.limit() / 10) {
      sizes.add(reach);
    }
    named.stream().filter(size -> !size.weighted()).forEach(sizes::add);
    return SizeGrid.inOrder(sizes);
  }

  private static DeviceReads.Direct direct(FileLog files, long pageBytes) {
    long requests = 0;
    long pages = 0;
    for (FileLog.Entry event = files.entries(); event.next(); ) {
      if (event.has(FileMarks.DIRECT) && event.op() == Op.READ && event.length() > 0) {
        requests++;
        pages += (event.end() - 1) / pageBytes - event.offset() / pageBytes + 1;
      }
    }
    return new DeviceReads.Direct(requests, pages);
  }
}
