package dev.hitcurve.report.text;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.pages.PageCacheText;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.ConfidenceText;
import dev.hitcurve.report.wording.EvidenceText;
import dev.hitcurve.report.wording.OriginText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.report.wording.Verdict;
import java.util.List;
import java.util.Optional;

/** The part of a stream's report that says what to do, and how sure that is. */
public final class AnswerText {
  private static final String STEP_IN = "   ";

  private AnswerText() {}

  public static void print(Terminal terminal, StreamPhrases say, Description recording) {
    StreamAnalysis analysis = say.analysis();
    terminal.text(Verdict.of(analysis));
    Optional.ofNullable(analysis.answer().pageCache())
        .ifPresent(pages -> PageCacheText.print(terminal, analysis.stream(), pages));
    int number = 0;
    for (Advice advice : analysis.advice()) {
      var text = new AdviceText(say, advice);
      terminal.blank();
      terminal.item(++number + ". ", text.headline(), Terminal.Style.STRONG);
      Paste.all(text, recording).forEach(line -> terminal.code(STEP_IN + STEP_IN, line));
      List<String> evidence = EvidenceText.of(text, recording);
      if (!evidence.isEmpty()) {
        terminal.item(STEP_IN, String.join(" ", evidence), Terminal.Style.PLAIN);
      }
    }
    terminal.blank();
    Description stream = analysis.stream().description();
    Optional.ofNullable(OriginText.ownership(stream)).ifPresent(terminal::text);
    Optional.ofNullable(OriginText.place(stream)).ifPresent(terminal::text);
    var words = new ConfidenceText(say);
    terminal.text(words.level());
    analysis
        .confidence()
        .caveats()
        .forEach(caveat -> terminal.item("! ", words.caveat(caveat), Terminal.Style.WARNING));
  }
}
