package dev.hitcurve.storage.files;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * How a page stream's files are used.
 *
 * @param files those with the most misses first
 * @param unbuffered the files that a buffer would save many calls, the most first
 * @param pageSizes empty if the recording was sampled
 */
public record FileAnalysis(
    List<FileUse> files,
    List<FileUse> directories,
    List<FileUse> unbuffered,
    List<PageSize> pageSizes) {
  private static final Comparator<FileUse> MOST_MISSES =
      Comparator.comparingLong(FileUse::misses)
          .thenComparingLong(FileUse::references)
          .thenComparingLong(FileUse::workingSetBytes)
          .reversed();

  public static FileAnalysis of(
      Workload workload,
      FileLog log,
      PolicySpec policy,
      Capacity capacity,
      List<Long> pageSizes,
      Store store,
      Workers workers) {
    Map<String, Counts> byPath = new FileCounter(workload).byPath(log, policy, capacity);
    Map<String, Counts> byDirectory = new TreeMap<>();
    byPath.forEach(
        (path, counts) ->
            byDirectory.computeIfAbsent(directoryOf(path), unused -> new Counts()).add(counts));
    long pageBytes = workload.stream().pageBytes();
    List<FileUse> files = uses(byPath, pageBytes, log.isComplete());
    List<FileUse> unbuffered =
        files.stream()
            .filter(file -> file.calls() != null && file.calls().areUnbuffered())
            .sorted(
                Comparator.comparingLong(file -> -Objects.requireNonNull(file.calls()).absorbed()))
            .toList();
    long bytesAsked = byPath.values().stream().mapToLong(counts -> counts.bytesRead).sum();
    return new FileAnalysis(
        files,
        uses(byDirectory, pageBytes, log.isComplete()),
        unbuffered,
        log.isComplete() && bytesAsked > 0
            ? new PageSizeSweep(
                    workload,
                    log,
                    PageSize.policyFor(policy),
                    workload.bytes(capacity),
                    bytesAsked,
                    store)
                .at(pageSizes, workers)
            : List.of());
  }

  private static List<FileUse> uses(Map<String, Counts> byPath, long pageBytes, boolean complete) {
    long misses = Math.max(1, byPath.values().stream().mapToLong(counts -> counts.misses).sum());
    List<FileUse> uses = new ArrayList<>();
    byPath.forEach(
        (path, counts) ->
            uses.add(
                new FileUse(
                    path,
                    counts.pages * pageBytes,
                    counts.references,
                    counts.misses,
                    (double) counts.misses / misses,
                    counts.pattern(),
                    complete
                        ? new FileUse.Calls(
                            counts.bytesRead,
                            counts.bytesWritten,
                            counts.calls,
                            counts.absorbedCalls)
                        : null)));
    return uses.stream().sorted(MOST_MISSES).toList();
  }

  /** The trace may come from another system, so its paths are only text. */
  private static String directoryOf(String path) {
    int separator = path.lastIndexOf(path.startsWith("/") || !path.contains("\\") ? '/' : '\\');
    return separator < 0 ? "." : path.substring(0, Math.max(1, separator));
  }
}
