package dev.hitcurve.report.brief;

import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.storage.StorageText;
import dev.hitcurve.report.text.BudgetText;
import dev.hitcurve.report.text.CurveChart;
import dev.hitcurve.report.text.StreamText;
import dev.hitcurve.report.text.SummaryText;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The short report of one or more traces. */
public record BriefText(List<TraceAnalysis> traces, Brevity brevity) {
  private static final int MOST_ROWS = 15;
  private static final int CURVE_ROWS = 3;
  private static final int LONGEST_PASTE = 28;

  /** The advice, and all that could make it wrong. */
  public void printAdvice(Terminal terminal) {
    List<Finding> findings = Finding.in(traces);
    Triage triage = Triage.of(findings, brevity);
    var doubts = new Doubts();
    for (Finding finding : triage.cards()) {
      new Card(terminal, finding).print(doubts);
      if (finding.equals(triage.cards().get(0)) && finding.stream().answer().rivals() != null) {
        new CurveChart(finding.say()).print(terminal, CURVE_ROWS);
      }
      if (brevity.sweeps()) {
        new StreamText(terminal, finding.say()).printAsked();
      }
      if (brevity.devices()) {
        StorageText.printDevice(terminal, finding.stream().storage());
      }
      terminal.blank();
    }
    printRows(terminal, triage.rows());
    for (TraceAnalysis trace : traces) {
      Optional.ofNullable(trace.budget())
          .ifPresent(
              budget ->
                  new BudgetText(budget)
                      .print(terminal, traces.size() == 1 ? "" : " in " + trace.trace()));
    }
    doubts.printReasons(triage.unadvised(), terminal);
    doubts.printRest(
        findings.stream().filter(each -> !each.stream().mustKeepAll()).toList(), terminal);
    printNotes(terminal);
    if (brevity.devices()
        && triage.cards().stream().allMatch(card -> card.stream().storage() == null)) {
      Doubts.warn(
          terminal,
          "A device matters here only to a page cache. 'hitcurve storage' prices any stream on it.");
    }
  }

  /** What the figures are for, and where the rest is. */
  public void printEnd(Terminal terminal) {
    List<StreamPhrases> advised =
        Finding.in(traces).stream().filter(Finding::hasAdvice).map(Finding::say).toList();
    var text = new StringJoiner(" ");
    if (!advised.isEmpty()) {
      text.add(
          "Predictions are for "
              + advised.stream()
                  .map(say -> say.isSteady() ? "the long run" : "this run from a cold start")
                  .distinct()
                  .collect(Collectors.joining(", or for "))
              + (advised.stream().anyMatch(BriefText::hasRange)
                  ? " (likely range in brackets)."
                  : "."));
    }
    if (advised.stream().anyMatch(say -> say.analysis().stream().sampled())) {
      text.add("~ is an estimate from a sample of the keys.");
    }
    long folded =
        traces.stream()
            .flatMap(trace -> trace.streams().stream().filter(trace::folds))
            .map(stream -> stream.stream().name())
            .distinct()
            .count();
    if (folded > 0) {
      text.add(
          "Skipped: " + Numbers.count(folded, "small library cache", "small library caches") + ".");
    }
    if (text.length() > 0) {
      terminal.text(text.toString());
    }
    if (brevity.again() == null) {
      terminal.text("For the details add --full or --stream NAME, and for charts --html FILE.");
    } else {
      terminal.line("Details: " + brevity.again() + " --full");
    }
  }

  private static boolean hasRange(StreamPhrases say) {
    return say.analysis().advice().stream()
        .anyMatch(
            advice ->
                advice.kind() != Advice.Kind.KEEP && !StreamPhrases.range(advice.band()).isEmpty());
  }

  private static void printRows(Terminal terminal, List<Finding> rows) {
    if (rows.isEmpty()) {
      return;
    }
    terminal.heading("The other streams");
    var table = SummaryText.table();
    for (Finding row : rows.stream().limit(MOST_ROWS).toList()) {
      SummaryText.addRow(table, row.name(), row.stream(), text -> withPaste(text, row));
    }
    terminal.table(table);
    if (rows.size() > MOST_ROWS) {
      long changes = rows.stream().skip(MOST_ROWS).filter(Finding::isWorthChanging).count();
      terminal.text(
          "And %s more, %s worth changing. --json lists them all."
              .formatted(
                  Numbers.count(rows.size() - MOST_ROWS),
                  changes == 0 ? "none" : Numbers.count(changes) + " of them"));
    }
    terminal.blank();
  }

  private static String withPaste(AdviceText text, Finding row) {
    String line = Paste.line(text, row.trace().recording());
    if (text.advice().restraint() == Advice.Restraint.HEAP
        && text.advice().kind() == Advice.Kind.KEEP) {
      return "Raise -Xmx to let it grow";
    }
    boolean fits = line != null && line.length() <= LONGEST_PASTE && !line.contains("\n");
    return fits && text.advice().kind().isAboutSize()
        ? text.action().split(" ", 2)[0] + ": " + line
        : text.action();
  }

  /** A note that several traces share is told once. */
  private void printNotes(Terminal terminal) {
    Map<String, List<String>> tracesByNote = new LinkedHashMap<>();
    for (TraceAnalysis trace : traces) {
      Stream.of(
              SummaryText.notes(trace).stream(),
              trace.warnings().stream().map(warning -> "Warning: " + warning),
              Stream.ofNullable(SummaryText.idle(trace)))
          .flatMap(notes -> notes)
          .forEach(
              note ->
                  tracesByNote
                      .computeIfAbsent(note, unused -> new ArrayList<>())
                      .add(trace.trace()));
    }
    tracesByNote.forEach(
        (note, names) ->
            Doubts.warn(
                terminal,
                (names.size() == traces.size() ? "" : SummaryText.some(names) + ": ") + note));
  }
}
