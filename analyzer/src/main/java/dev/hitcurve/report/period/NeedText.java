package dev.hitcurve.report.period;

import com.google.common.collect.Lists;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.period.NeedOverTime;
import dev.hitcurve.advice.period.NeedOverTime.Need;
import dev.hitcurve.advice.period.NeedOverTime.Period;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.wording.StreamPhrases;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How the size that a stream needs moves over time. */
public record NeedText(StreamPhrases say, NeedOverTime overTime) {
  private static final int MOST_ROWS = 25;
  private static final int MOST_BARS = 48;
  private static final String BARS = "▁▂▃▄▅▆▇█";
  private static final long DAY = Duration.ofDays(1).toNanos();
  private static final long MINUTE = Duration.ofMinutes(1).toNanos();

  public static Optional<NeedText> of(StreamPhrases say) {
    return Optional.ofNullable(say.analysis().answer().overTime())
        .map(need -> new NeedText(say, need));
  }

  /** A line of bars, and the sentences. */
  public String brief() {
    List<Period> periods = atMost(MOST_BARS);
    long most = periods.stream().mapToLong(NeedText::sizeOf).max().orElse(0);
    var bars = new StringBuilder();
    for (Period period : periods) {
      int height =
          (int)
              Math.round(
                  (BARS.length() - 1) * (double) sizeOf(period) / (double) Math.max(1, most));
      bars.append(period.need() == null ? '·' : BARS.charAt(height));
    }
    return bars + " " + summary();
  }

  public String summary() {
    Period busy = overTime.busy();
    Need need = busy == null ? null : busy.need();
    Capacity least = overTime.least();
    if (busy == null || need == null || least == null) {
      boolean open =
          overTime.periods().stream()
              .map(Period::need)
              .anyMatch(each -> each != null && each.atLeast());
      return "No busy period stands out"
          + (open ? "; where many keys are new, the need rises as the trace meets them." : ".");
    }
    Double today = need.today();
    long advised =
        say.analysis().sizeAdvice().map(Advice::size).map(Capacity::limit).orElse(Long.MAX_VALUE);
    return "The busy period, %s, needs %s%s; at other times as little as %s does."
            .formatted(
                span(busy),
                need.atLeast() ? "at least " : "about ",
                say.size(need.size()),
                say.shortSize(least))
        + (today == null || need.hitRate() - today < 0.001
            ? ""
            : " At its height today's size hits %s, and that size %s."
                .formatted(say.rate(today), say.rate(need.hitRate())))
        + ((double) sizeOf(NeedOverTime.join(overTime.periods()))
                > 1.25 * (double) need.size().limit()
            ? " Periods that need more have too little traffic to size for."
            : "")
        + ((double) advised < 0.9 * (double) need.size().limit()
            ? " The advice stays below that."
            : "");
  }

  public void print(Terminal terminal) {
    boolean configured = say.analysis().today() != null;
    List<String> headers =
        new ArrayList<>(
            List.of(
                overTime.startEpochMillis() == null ? "from" : "from (UTC)",
                "lookups/s",
                "needs",
                "to hit"));
    if (configured) {
      headers.add("today's size hits");
    }
    headers.add("");
    var table = new Table(headers);
    Period busy = overTime.busy();
    for (Period period : atMost(MOST_ROWS)) {
      Need need = period.need();
      List<String> cells = new ArrayList<>();
      cells.add(clock(period.fromNanos()));
      cells.add(
          period.recordedNanos() == 0
              ? "-"
              : Numbers.about(say.analysis().stream().sampled())
                  + perSecond(period.lookupsPerSecond()));
      cells.add(need == null ? "-" : (need.atLeast() ? "≥" : "") + say.shortSize(need.size()));
      cells.add(need == null ? "-" : say.rate(need.hitRate()));
      if (configured) {
        Double today = need == null ? null : need.today();
        cells.add(today == null ? "-" : say.rate(today));
      }
      cells.add(
          busy != null
                  && period.fromNanos() < busy.untilNanos()
                  && period.untilNanos() > busy.fromNanos()
              ? "busy"
              : "");
      table.addRow(cells);
    }
    terminal.blank();
    terminal.text("The size needed over time, in a replay from a cold start. " + summary());
    terminal.table(table);
  }

  /** Such as {@code 14:00 to 16:00 UTC}. */
  String span(Period period) {
    return clock(period.fromNanos())
        + " to "
        + clock(period.untilNanos())
        + (overTime.startEpochMillis() == null ? " into the trace" : " UTC");
  }

  private String clock(long nanos) {
    Long start = overTime.startEpochMillis();
    if (start == null) {
      long minutes = (nanos + MINUTE / 2) / MINUTE;
      return String.format(Locale.ROOT, "%dh%02d", minutes / 60, minutes % 60);
    }
    List<Period> periods = overTime.periods();
    boolean days = periods.get(periods.size() - 1).untilNanos() - periods.get(0).fromNanos() > DAY;
    return DateTimeFormatter.ofPattern(days ? "MMM d HH:mm" : "HH:mm", Locale.US)
        .format(
            Instant.ofEpochMilli(start).plusNanos(nanos).plusSeconds(30).atOffset(ZoneOffset.UTC));
  }

  private List<Period> atMost(int count) {
    List<Period> periods = overTime.periods();
    return Lists.partition(periods, (periods.size() + count - 1) / count).stream()
        .map(NeedOverTime::join)
        .toList();
  }

  private static long sizeOf(Period period) {
    Need need = period.need();
    return need == null ? 0 : need.size().limit();
  }

  private static String perSecond(double rate) {
    return rate < 100 ? Numbers.threeDigits(rate) : Numbers.count(Math.round(rate));
  }
}
