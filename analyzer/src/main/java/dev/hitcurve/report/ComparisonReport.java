package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.CaseFormat;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.fleet.Comparison;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.text.SummaryText;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** The result of {@code compare}. */
public record ComparisonReport(Comparison comparison, RequirementsReport requirements, boolean full)
    implements Report {
  private static final int MOST_PAIRS = 20;

  @Override
  public void print(Terminal terminal) {
    List<Comparison.Pair> pairs = comparison.pairs().stream().limit(MOST_PAIRS).toList();
    Comparison.Pair first =
        pairs.stream().min(Comparator.comparing(pair -> !pair.changed())).orElse(null);
    for (Comparison.Pair pair : pairs) {
      terminal.heading(pair.after().stream().name());
      terminal.text(verdict(pair));
      AdviceText.leading(new StreamPhrases(pair.after()))
          .ifPresent(
              text ->
                  Paste.all(text, comparison.after().recording())
                      .forEach(line -> terminal.code("    ", line)));
      terminal.blank();
      if (full || pair.equals(first)) {
        terminal.table(table(pair));
        terminal.blank();
      }
    }
    if (!full && pairs.size() > 1) {
      terminal.text("For the figures of every stream, add --full.");
    }

    if (comparison.pairs().size() > MOST_PAIRS) {
      terminal.text(
          "--json and --csv list all " + Numbers.count(comparison.pairs().size()) + " streams.");
    }
    for (TraceAnalysis trace : traces()) {
      List<String> names = comparison.onlyIn(trace);
      if (!names.isEmpty()) {
        terminal.text("Only in " + trace.trace() + ": " + SummaryText.some(names) + ".");
      }
    }
    requirements.print(terminal);
  }

  @Override
  public Table csv() {
    var table = new Table("stream", "figure", "before", "after");
    for (Comparison.Pair pair : comparison.pairs()) {
      for (ComparedFigure figure : ComparedFigure.ALL) {
        table.add(
            pair.after().stream().name(),
            CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, figure.field()),
            figure.in(pair.before()),
            figure.in(pair.after()));
      }
    }
    return table;
  }

  @Override
  public void json(ObjectNode root) {
    ArrayNode changes =
        root.put("before", comparison.before().trace())
            .put("after", comparison.after().trace())
            .putArray("changes");
    for (Comparison.Pair pair : comparison.pairs()) {
      ObjectNode node =
          changes
              .addObject()
              .put("name", pair.after().stream().name())
              .put("kind", pair.after().stream().kind().label())
              .put("verdict", verdict(pair))
              .put("hitRateChange", pair.change())
              .put("forecastHitRate", pair.forecast());
      figures(node.putObject("before"), pair.before());
      figures(node.putObject("after"), pair.after());
    }
    comparison.onlyIn(comparison.before()).forEach(root.putArray("onlyBefore")::add);
    comparison.onlyIn(comparison.after()).forEach(root.putArray("onlyAfter")::add);
    requirements.json(root);
  }

  /** This report has no place of its own for the caveats of each trace. */
  @Override
  public List<String> warnings() {
    var both = new AnalysisReport(traces());
    return Stream.concat(both.warnings().stream(), both.caveats().stream()).toList();
  }

  private static Table table(Comparison.Pair pair) {
    var table = new Table("", "before", "after");
    for (ComparedFigure figure : ComparedFigure.ALL) {
      if (figure.in(pair.before()) != null || figure.in(pair.after()) != null) {
        table.add(figure.title(), figure.text(pair.before()), figure.text(pair.after()));
      }
    }
    return table;
  }

  private List<TraceAnalysis> traces() {
    return List.of(comparison.before(), comparison.after());
  }

  private static void figures(ObjectNode node, StreamAnalysis stream) {
    ComparedFigure.ALL.forEach(figure -> node.putPOJO(figure.field(), figure.in(stream)));
  }

  private static String verdict(Comparison.Pair pair) {
    var text = new StringJoiner(" ");
    Double change = pair.change();
    if (change == null) {
      Function<StreamAnalysis, String> ideal =
          stream ->
              stream.idealSize() == null
                  ? "none"
                  : Numbers.size(stream.stream(), stream.idealSize());
      text.add(
          "The ideal size went from "
              + ideal.apply(pair.before())
              + " to "
              + ideal.apply(pair.after())
              + ".");
    } else {
      text.add(
          "%s: the hit rate went from %s to %s."
              .formatted(
                  !pair.changed()
                      ? "About the same"
                      : (change > 0 ? "Better by " : "Worse by ") + StreamPhrases.points(change),
                  ComparedFigure.HIT_RATE.text(pair.before()),
                  ComparedFigure.HIT_RATE.text(pair.after())));
    }
    Optional.ofNullable(pair.forecast())
        .ifPresent(
            rate ->
                text.add(
                    "For the new size, the earlier trace predicts "
                        + new StreamPhrases(pair.before()).rate(rate)
                        + "."));
    if (pair.workloadsDiffer()) {
      text.add("The ceiling moved too, so the traces differ in traffic, length or expiry.");
    }
    AdviceText.leading(new StreamPhrases(pair.after()))
        .ifPresent(next -> text.add("Next: " + next.action() + "."));

    return text.toString();
  }
}
