package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.fleet.SharedCache;
import dev.hitcurve.advice.fleet.Spread;
import dev.hitcurve.report.brief.Brevity;
import dev.hitcurve.report.brief.BriefText;
import dev.hitcurve.report.csv.SweepRows;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.json.StreamJson;
import dev.hitcurve.report.json.TraceJson;
import dev.hitcurve.report.text.AnswerText;
import dev.hitcurve.report.text.BudgetText;
import dev.hitcurve.report.text.CostText;
import dev.hitcurve.report.text.StreamText;
import dev.hitcurve.report.text.SummaryText;
import dev.hitcurve.report.wording.ConfidenceText;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code analyze}, {@code run}, {@code attach} and {@code demo}.
 *
 * @param brevity null to print the details
 */
public record AnalysisReport(
    List<TraceAnalysis> analyses,
    List<SharedCache> shared,
    RequirementsReport requirements,
    @Nullable Brevity brevity)
    implements Report {
  /** With more streams than this, only the first get their charts and tables. */
  private static final int MOST_IN_FULL = 3;

  /** The streams after this many are in the summary alone. */
  private static final int MOST_ANSWERS = 8;

  public AnalysisReport(List<TraceAnalysis> analyses) {
    this(analyses, List.of(), new RequirementsReport(List.of()), null);
  }

  @Override
  public void print(Terminal terminal) {
    Optional<BriefText> brief =
        Optional.ofNullable(brevity).map(each -> new BriefText(analyses, each));
    brief.ifPresentOrElse(text -> text.printAdvice(terminal), () -> printInFull(terminal));
    new FleetReport(Spread.of(analyses), shared).print(terminal);
    requirements.print(terminal);
    brief.ifPresent(text -> text.printEnd(terminal));
  }

  private void printInFull(Terminal terminal) {
    for (TraceAnalysis analysis : analyses) {
      String suffix = analyses.size() == 1 ? "" : " in " + analysis.trace();
      List<StreamAnalysis> streams = SummaryText.shown(analysis);
      boolean shortened = false;
      for (int rank = 0; rank < streams.size(); rank++) {
        var say = new StreamPhrases(streams.get(rank));
        String name = say.analysis().stream().name();
        boolean inFull =
            streams.size() == 1 || (analyses.size() == 1 && (rank < MOST_IN_FULL || say.isPages()));
        shortened |= !inFull;
        if (inFull || rank < MOST_ANSWERS / analyses.size()) {
          terminal.heading(analysis.trace().endsWith(name) ? name : name + suffix);
          AnswerText.print(terminal, say, analysis.recording());
          if (inFull) {
            new StreamText(terminal, say).print();
          }
          terminal.blank();
        }
      }
      printEnd(terminal, analysis, suffix, shortened);
    }
  }

  private static void printEnd(
      Terminal terminal, TraceAnalysis analysis, String suffix, boolean shortened) {
    Optional.ofNullable(analysis.budget())
        .ifPresent(budget -> new BudgetText(budget).print(terminal, suffix));
    SummaryText.print(terminal, analysis, "Summary" + suffix);
    if (shortened) {
      terminal.text("For all about one stream, add --stream NAME.");
    }
    if (analysis.chosen() && analysis.recording().text(Attributes.JAVA_VERSION) != null) {
      terminal.text(
          "Only the chosen streams are analyzed. Any other cache is taken to keep its size.");
    }
    CostText.process(analysis.recording()).ifPresent(terminal::text);
    SummaryText.notes(analysis).forEach(note -> terminal.item("! ", note, Terminal.Style.WARNING));
    analysis
        .warnings()
        .forEach(warning -> terminal.item("! ", "Warning: " + warning, Terminal.Style.WARNING));
    terminal.blank();
  }

  @Override
  public Table csv() {
    var rows = new SweepRows();
    for (TraceAnalysis analysis : analyses) {
      analysis
          .streams()
          .forEach(stream -> rows.add(analysis.trace(), stream.stream(), stream.sweeps()));
    }
    return rows.table();
  }

  @Override
  public void json(ObjectNode root) {
    ArrayNode streams = root.putArray("streams");
    ArrayNode traces = root.putArray("traces");
    for (TraceAnalysis analysis : analyses) {
      analysis.streams().forEach(stream -> StreamJson.write(streams.addObject(), analysis, stream));
      TraceJson.write(traces.addObject(), analysis);
    }
    new FleetReport(Spread.of(analyses), shared).json(root);
    requirements.json(root);
  }

  @Override
  public List<String> warnings() {
    return ofEachTrace(TraceAnalysis::warnings);
  }

  @Override
  public List<String> caveats() {
    return ofEachTrace(
        analysis -> {
          List<String> caveats = new ArrayList<>(SummaryText.notes(analysis));
          for (StreamAnalysis stream : SummaryText.shown(analysis)) {
            var words = new ConfidenceText(new StreamPhrases(stream));
            stream
                .confidence()
                .caveats()
                .forEach(
                    caveat -> caveats.add(stream.stream().name() + ": " + words.caveat(caveat)));
          }
          return caveats;
        });
  }

  private List<String> ofEachTrace(Function<TraceAnalysis, List<String>> sentences) {
    return analyses.stream()
        .flatMap(
            analysis ->
                sentences.apply(analysis).stream()
                    .map(
                        sentence ->
                            analyses.size() == 1 ? sentence : analysis.trace() + ": " + sentence))
        .toList();
  }
}
