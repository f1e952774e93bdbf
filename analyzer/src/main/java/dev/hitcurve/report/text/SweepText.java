package dev.hitcurve.report.text;

import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import java.util.List;
import java.util.function.Function;

/** The sentences that go with any table of replays. */
public final class SweepText {
  private SweepText() {}

  public static String summary(StreamSummary stream) {
    String about = Numbers.about(stream.sampled());
    boolean pages = stream.kind() == StreamKind.PAGES;
    var text = new StringBuilder(Numbers.count(stream.references(), "reference", "references"));
    String keys =
        about
            + (pages
                ? Numbers.count(stream.distinct(), "page", "pages")
                : Numbers.count(stream.distinct(), "key", "keys"));
    // Keys that were only stored count too.
    boolean stored = stream.distinct() > stream.references();
    text.append(stored ? "" : " to " + keys);

    if (stream.puts() > 0) {
      text.append("; ")
          .append(about)
          .append(Numbers.count(stream.puts()))
          .append(pages ? " page writes" : " puts");
    }
    if (stream.removals() > 0) {
      text.append("; ").append(about).append(Numbers.count(stream.removals())).append(" removals");
    }
    return text.append(stored ? "; " + keys + " in all." : ".").toString();
  }

  /** Explains the marks in the figures, and points out Bélády's anomaly. */
  public static void footnotes(Terminal terminal, StreamSummary stream, List<Sweep> sweeps) {
    explainMarks(terminal, stream, sweeps);
    sweeps.forEach(
        sweep ->
            sweep
                .anomalies()
                .forEach(
                    anomaly ->
                        terminal.text(anomaly(anomaly, size -> Numbers.size(stream, size)))));
  }

  static void explainMarks(Terminal terminal, StreamSummary stream, List<Sweep> sweeps) {
    List<Accuracy> accuracies =
        sweeps.stream().flatMap(sweep -> sweep.results().stream()).map(Result::accuracy).toList();
    if (stream.sampled()) {
      terminal.text(
          "~ Estimated from "
              + Numbers.threeDigits(100 * stream.sampleRate())
              + "% of the keys; ± is the error band in points."
              + (accuracies.stream().anyMatch(Accuracy::tooThin)
                  ? " ? The sample is too small to trust."
                  : ""));
    }
    if (accuracies.stream().anyMatch(Accuracy::upperBound)) {
      terminal.text(
          "≤ Entries differ in size, so this is a bound (PFOO-L): the best policy for that room may hit less.");
    }
  }

  public static String anomaly(Sweep.Anomaly anomaly, Function<Capacity, String> size) {
    return "Bélády's anomaly: %s misses %s times with %s, but only %s times with %s."
        .formatted(
            anomaly.policy(),
            Numbers.count(anomaly.larger().misses().total()),
            size.apply(anomaly.larger().capacity()),
            Numbers.count(anomaly.smaller().misses().total()),
            size.apply(anomaly.smaller().capacity()));
  }
}
