package dev.hitcurve.report.pages;

import dev.hitcurve.advice.pages.DeviceReads;
import dev.hitcurve.advice.pages.LogLag;
import dev.hitcurve.advice.pages.PageCacheAnalysis;
import dev.hitcurve.advice.sizing.ContainerLimit;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The sentences about a page cache's device and kernel. */
public record DeviceWords(StreamSummary stream, PageCacheAnalysis analysis) {
  /** Sizes whose device bytes differ by less than this share cost the same. */
  private static final double SAME = 0.02;

  private static final double MIB = 1 << 20;

  /** What the user pays at the advised size, and at a smaller one. */
  public String lead() {
    DeviceReads chosen = chosen();
    if (analysis.reads().size() > 1
        && analysis.reads().stream().allMatch(each -> isSame(each, chosen))) {
      return "The device serves %s, and more page cache than %s saves none of it."
          .formatted(load(chosen), memory(analysis.reads().get(0)));
    }
    String smaller =
        analysis.reads().stream()
            .filter(
                each ->
                    3 * each.size().limit() <= 2 * chosen.size().limit() && !isSame(each, chosen))
            .reduce((first, second) -> second)
            .map(each -> "; with %s, %s".formatted(memory(each), load(each)))
            .orElse("");
    return "With %s of page cache the device serves %s%s."
        .formatted(memory(chosen), load(chosen), smaller);
  }

  /** What is left for the device, as part of a sentence. */
  public String atAdvisedSize() {
    return "the device then serves " + load(chosen());
  }

  /** What a short report must still say of the files. */
  public List<String> essential() {
    List<String> sentences = new ArrayList<>();
    LogLag log = analysis.log();
    if (log != null) {
      log.needs().stream()
          .filter(LogLag.Need::recorded)
          .forEach(
              need ->
                  sentences.add(
                      "The files are a log, whose need follows the slowest reader's lag: "
                          + Numbers.bytes((double) need.lagBytes())
                          + " here. --full has other lags."));
    }
    direct().ifPresent(sentences::add);
    if (analysis.kernel().readAheadAssumed() && !stream.sampled()) {
      sentences.add(
          "A read-ahead of %s is assumed: give the device's with --readahead."
              .formatted(Numbers.bytes((double) analysis.kernel().readAheadBytes())));
    }
    return sentences;
  }

  Optional<String> direct() {
    return analysis.directBytes() == 0
        ? Optional.empty()
        : Optional.of(
            Numbers.bytes((double) analysis.directBytes())
                + " were read with O_DIRECT, which no page cache saves and the hit rate leaves out.");
  }

  private DeviceReads chosen() {
    return analysis.atAdvisedSize().orElse(analysis.reads().get(analysis.reads().size() - 1));
  }

  public String unknownKernel() {
    DeviceReads worst = analysis.disagreement().orElseThrow();
    return ("The trace does not say whether the kernel has the multi-generation LRU on, and that matters:"
            + " %s would hit %s with it and %s without, which is assumed. If"
            + " /sys/kernel/mm/lru_gen/enabled holds an odd number, add --policy linux:mglru=on.")
        .formatted(
            memory(worst),
            Numbers.percent(Objects.requireNonNull(worst.otherHitRate())),
            Numbers.percent(worst.hitRate()));
  }

  public String unmeasuredKernel() {
    return "The multi-generation LRU is modelled as in Linux 6.1 to 6.12, and %s may evict otherwise."
        .formatted(analysis.kernel().release());
  }

  String kernel() {
    PageCacheAnalysis.Kernel kernel = analysis.kernel();
    return "Replayed as Linux%s %s the multi-generation LRU%s."
        .formatted(
            kernel.release() == null ? "" : " " + kernel.release(),
            Boolean.TRUE.equals(kernel.mglru()) ? "with" : "without",
            stream.sampled()
                ? ""
                : ", and with a read-ahead of "
                    + Numbers.bytes((double) kernel.readAheadBytes())
                    + (kernel.readAheadAssumed()
                        ? ". The trace lacks that of some device: give it with --readahead"
                        : ""));
  }

  String memory(DeviceReads reads) {
    double bytes = (double) reads.size().limit() * (double) stream.pageBytes();
    // The advice is in whole mebibytes.
    return Numbers.bytes(
        reads.size().equals(analysis.advised()) ? Math.ceil(bytes / MIB) * MIB : bytes);
  }

  /** Leaves out the sizes that the advised one is rounded up past. */
  List<DeviceReads> rows() {
    Capacity advised = analysis.advised();
    long page = stream.pageBytes();
    return analysis.reads().stream()
        .filter(
            each ->
                advised == null
                    || each.size().limit() <= advised.limit()
                    || ContainerLimit.mebibytes(each.size().limit() * page)
                        > ContainerLimit.mebibytes(advised.limit() * page))
        .toList();
  }

  /** A second's share where the trace has a clock. */
  String requests(double total) {
    double rate = each(total);
    return rate < 100 ? Numbers.threeDigits(rate) : Numbers.count(Math.round(rate));
  }

  String bytes(double total) {
    return Numbers.about(stream.sampled()) + Numbers.bytes(each(total));
  }

  private String load(DeviceReads reads) {
    Double requests = reads.requests();
    if (reads.bytes() == 0) {
      return "no reads";
    }
    return (requests == null ? "" : requests(requests) + " reads and ")
        + bytes(reads.bytes())
        + (analysis.seconds() > 0 ? " a second" : " in all");
  }

  private double each(double total) {
    return analysis.seconds() > 0 ? total / analysis.seconds() : total;
  }

  private static boolean isSame(DeviceReads one, DeviceReads other) {
    return Math.abs(one.bytes() - other.bytes()) <= SAME * other.bytes();
  }
}
