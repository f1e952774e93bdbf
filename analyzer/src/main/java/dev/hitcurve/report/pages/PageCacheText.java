package dev.hitcurve.report.pages;

import dev.hitcurve.advice.pages.DeviceReads;
import dev.hitcurve.advice.pages.LogLag;
import dev.hitcurve.advice.pages.PageCacheAnalysis;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of what the device reads at each size, and of the memory for a log's readers. */
public final class PageCacheText {
  private PageCacheText() {}

  /** Starts with a blank line. */
  public static void print(Terminal terminal, StreamSummary stream, PageCacheAnalysis analysis) {
    var words = new DeviceWords(stream, analysis);
    terminal.blank();
    terminal.table(sizes(words));
    terminal.text(words.kernel());
    words.direct().ifPresent(terminal::text);

    LogLag log = analysis.log();
    if (log != null) {
      terminal.blank();
      terminal.text(describe(log));
      terminal.table(lags(log, analysis.kernel().mglru()));
    }
  }

  private static Table sizes(DeviceWords words) {
    PageCacheAnalysis analysis = words.analysis();
    String unit = analysis.seconds() > 0 ? "/s" : "";
    boolean inDoubt = analysis.disagreement().isPresent();
    List<String> headers =
        new ArrayList<>(
            List.of("page cache", "", "device reads" + unit, "bytes" + unit, "hit rate"));
    if (inDoubt) {
      headers.add("with mglru=on");
    }
    var table = new Table(headers);
    String about = Numbers.about(words.stream().sampled());
    for (DeviceReads reads : words.rows()) {
      Double requests = reads.requests();
      Double other = reads.otherHitRate();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  words.memory(reads),
                  reads.size().equals(analysis.advised()) ? "advised" : "",
                  requests == null ? "-" : words.requests(requests),
                  words.bytes(reads.bytes()),
                  about + Numbers.percent(reads.hitRate())));
      if (inDoubt && other != null) {
        cells.add(about + Numbers.percent(other));
      }
      table.addRow(cells);
    }
    return table;
  }

  private static String describe(LogLag log) {
    Double rate = log.bytesPerSecond();
    return "The files are a log: they are appended to%s, and read back in order by %s. In the long run, %s needs this much page cache to stay off the device%s:"
        .formatted(
            rate == null ? "" : " at " + Numbers.bytes(rate) + " a second",
            Numbers.count(log.readers(), "reader", "readers"),
            "a reader that lags",
            log.readers() > 1 ? ", if the others keep up" : "");
  }

  /** The recorded kernel's column comes first. */
  private static Table lags(LogLag log, @Nullable Boolean mglru) {
    boolean on = Boolean.TRUE.equals(mglru);
    var table =
        new Table(
            "lag",
            "in time",
            "",
            mglru == null ? "with mglru=off" : "page cache",
            on ? "with mglru=off" : "with mglru=on");
    for (LogLag.Need need : log.needs()) {
      Long nanos = need.lagNanos();
      table.add(
          Numbers.bytes((double) need.lagBytes()),
          nanos == null ? "-" : Numbers.duration((double) nanos),
          need.recorded() ? "slowest reader" : "",
          memory(on ? need.withMglru() : need.withoutMglru(), need),
          memory(on ? need.withoutMglru() : need.withMglru(), need));
    }
    return table;
  }

  private static String memory(@Nullable Long bytes, LogLag.Need need) {
    return bytes == null
        ? "over " + Numbers.bytes((double) LogLag.LARGEST_FACTOR * (double) need.lagBytes())
        : Numbers.bytes((double) bytes);
  }
}
