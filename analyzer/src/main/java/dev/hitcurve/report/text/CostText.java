package dev.hitcurve.report.text;

import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.wording.CallSite;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.HdrHistogram.Histogram;

/** What the agent measured beside the references: times, memory and call sites. */
public final class CostText {
  private static final int MOST_CALL_SITES = 3;

  private CostText() {}

  static void print(Terminal terminal, StreamPhrases say) {
    Costs costs = say.analysis().costs();
    Histogram times = costs.recordedMisses();
    if (times != null) {
      terminal.text(
          "%s: mean %s, p50 %s, p99 %s, from a sample.%s"
              .formatted(
                  say.isPages() ? "Time of a read" : "Cost of a miss",
                  Numbers.duration(times.getMean()),
                  Numbers.duration((double) percentile(times, 50)),
                  Numbers.duration((double) percentile(times, 99)),
                  times.getMean() > (double) times.getValueAtPercentile(99)
                      ? " A few slow ones lift the mean above p99."
                      : ""));
    }
    Long bytesPerEntry = costs.bytesPerEntry();
    if (bytesPerEntry != null) {
      terminal.text("Heap per entry: " + say.heap("about ", bytesPerEntry) + ".");
    }
    String lead = "Called from: ";
    for (CallSite site :
        CallSite.of(say.analysis().stream().description()).stream()
            .limit(MOST_CALL_SITES)
            .toList()) {
      terminal.item(
          lead,
          site.frame() + (" ~" + Numbers.percent(site.share())).replace("~<", "<"),
          Terminal.Style.PLAIN);
      lead = " ".repeat(lead.length());
    }
  }

  /** The kernel's figures for the process; empty if none was recorded. */
  public static Optional<String> process(Description recording) {
    List<String> parts = new ArrayList<>();
    Function<String, Optional<String>> bytes =
        name ->
            Optional.ofNullable(recording.number(name))
                .map(amount -> Numbers.bytes((double) amount));
    bytes
        .apply(Attributes.DISK_READ_BYTES)
        .ifPresent(amount -> parts.add(amount + " read from disk"));
    Optional.ofNullable(recording.number(Attributes.MAJOR_FAULTS))
        .ifPresent(count -> parts.add(Numbers.count(count, "major fault", "major faults")));
    bytes.apply(Attributes.RESIDENT_BYTES).ifPresent(amount -> parts.add(amount + " resident"));
    bytes
        .apply(Attributes.MEMORY_LIMIT_BYTES)
        .ifPresent(amount -> parts.add("a memory limit of " + amount));
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("The kernel's figures for the process: " + String.join(", ", parts) + ".");
  }

  public static long percentile(Histogram times, double percentile) {
    return times.medianEquivalentValue(times.getValueAtPercentile(percentile));
  }
}
