package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.files.FileUse;
import dev.hitcurve.storage.files.PageSize;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Answers about files. */
record FileSentences(StorageAnalysis analysis, StoragePhrases phrases) {
  /** The present page size stands unless another cuts the wait to less than this. */
  private static final double AS_GOOD = 0.95;

  String files(List<FileUse> files) {
    if (files.isEmpty() || files.get(0).misses() == 0) {
      return "With " + phrases.memory() + " of memory, no file misses.";
    }
    FileUse worst = files.get(0);
    return "With %s of memory, %s takes %s of the misses, and has a working set of %s."
        .formatted(
            phrases.memory(),
            worst.path(),
            phrases.figure(NumberStyle.FRACTION, worst.missShare()),
            phrases.figure(NumberStyle.BYTES, worst.workingSetBytes()));
  }

  String unbuffered(List<FileUse> files) {
    List<FileUse.Calls> calls =
        files.stream().map(file -> Objects.requireNonNull(file.calls())).toList();
    return "Unbuffered I/O: a buffer of %s would save %s of the %s system calls on %s."
        .formatted(
            StoragePhrases.bytes(analysis.stream().pageBytes()),
            Numbers.count(calls.stream().mapToLong(FileUse.Calls::absorbed).sum()),
            Numbers.count(calls.stream().mapToLong(FileUse.Calls::count).sum()),
            files.size() == 1 ? files.get(0).path() : Numbers.count(files.size()) + " files");
  }

  String pageSizes(List<PageSize> sizes) {
    PageSize least = Collections.min(sizes, Comparator.comparingDouble(PageSize::waitNanos));
    PageSize best =
        sizes.stream()
            .filter(size -> size.pageBytes() == analysis.stream().pageBytes())
            .filter(size -> least.waitNanos() >= AS_GOOD * size.waitNanos())
            .findFirst()
            .orElse(least);
    return "In a cache of %s under %s, pages of %s wait %s for %s, and read %s the bytes that were asked for."
        .formatted(
            phrases.memory(),
            PageSize.policyFor(analysis.policy()).label(),
            StoragePhrases.bytes(best.pageBytes()),
            best.equals(least) ? "least" : "within 5% of the least",
            phrases.store(),
            Numbers.about(best.sampled()) + NumberStyle.TIMES.format(best.amplification()));
  }
}
