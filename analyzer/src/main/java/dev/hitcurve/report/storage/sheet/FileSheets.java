package dev.hitcurve.report.storage.sheet;

import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.files.FileAnalysis;
import dev.hitcurve.storage.files.FileUse;
import dev.hitcurve.storage.files.PageSize;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of a page stream's files. They have no rows for any other stream. */
final class FileSheets {
  private static final int PATH_WIDTH = 30;

  private FileSheets() {}

  static Sheet<FileUse> files(StorageAnalysis analysis) {
    return uses(analysis, FileAnalysis::files, "file");
  }

  static Sheet<FileUse> directories(StorageAnalysis analysis) {
    return uses(analysis, FileAnalysis::directories, "directory");
  }

  static Sheet<FileUse> unbuffered(StorageAnalysis analysis) {
    return new Sheet<>(rows(analysis, FileAnalysis::unbuffered), false)
        .shown("path", "file", FileUse::path, file -> shortened(file.path()))
        .exact("calls", "calls", NumberStyle.COUNT, file -> calls(file, FileUse.Calls::count))
        .exact(
            "meanCallBytes",
            "mean call",
            NumberStyle.BYTES,
            file ->
                calls(file, all -> (double) (all.bytesRead() + all.bytesWritten()) / all.count()))
        .exact(
            "savedCalls", "saved", NumberStyle.COUNT, file -> calls(file, FileUse.Calls::absorbed))
        .exact(
            "bufferHitRate",
            "buffer hit rate",
            NumberStyle.FRACTION,
            file -> calls(file, FileUse.Calls::absorbedShare));
  }

  static Sheet<PageSize> pageSizes(StorageAnalysis analysis) {
    return new Sheet<>(rows(analysis, FileAnalysis::pageSizes), PageSize::sampled)
        .exact("pageBytes", "page", NumberStyle.BYTES, PageSize::pageBytes)
        .figure("hitRate", "", NumberStyle.FRACTION, PageSize::hitRate)
        .figure("misses", "misses", NumberStyle.COUNT, PageSize::misses)
        .figure("bytesRead", "bytes read", NumberStyle.BYTES, PageSize::bytesRead)
        .figure("amplification", "amplification", NumberStyle.TIMES, PageSize::amplification)
        .figure("waitNanos", "wait", NumberStyle.NANOS, PageSize::waitNanos)
        .shown("sampled", "", PageSize::sampled, size -> "");
  }

  private static Sheet<FileUse> uses(
      StorageAnalysis analysis, Function<FileAnalysis, List<FileUse>> part, String heading) {
    return new Sheet<>(rows(analysis, part), analysis.stream().sampled())
        .shown("path", heading, FileUse::path, file -> shortened(file.path()))
        .exact(
            "bytesRead", "read", NumberStyle.BYTES, file -> calls(file, FileUse.Calls::bytesRead))
        .exact(
            "bytesWritten",
            "written",
            NumberStyle.BYTES,
            file -> calls(file, FileUse.Calls::bytesWritten))
        .figure("workingSetBytes", "working set", NumberStyle.BYTES, FileUse::workingSetBytes)
        .figure("references", "", NumberStyle.COUNT, FileUse::references)
        .figure("misses", "", NumberStyle.COUNT, FileUse::misses)
        .figure("hitRate", "hit rate", NumberStyle.FRACTION, FileUse::hitRate)
        .figure("missShare", "misses", NumberStyle.FRACTION, FileUse::missShare)
        .text("pattern", "pattern", file -> file.pattern() == null ? null : file.pattern().label())
        .exact("calls", "", NumberStyle.COUNT, file -> calls(file, FileUse.Calls::count))
        .exact("savedCalls", "", NumberStyle.COUNT, file -> calls(file, FileUse.Calls::absorbed));
  }

  private static <T> List<T> rows(StorageAnalysis analysis, Function<FileAnalysis, List<T>> part) {
    return Optional.ofNullable(analysis.files()).map(part).orElse(List.of());
  }

  private static @Nullable Number calls(FileUse file, Function<FileUse.Calls, Number> figure) {
    FileUse.Calls calls = file.calls();
    return calls == null ? null : figure.apply(calls);
  }

  private static String shortened(String path) {
    String safe = Terminal.harmless(path);
    return safe.codePointCount(0, safe.length()) <= PATH_WIDTH
        ? safe
        : "…" + safe.substring(safe.offsetByCodePoints(safe.length(), 1 - PATH_WIDTH));
  }
}
