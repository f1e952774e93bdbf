package dev.hitcurve.report;

import dev.hitcurve.advice.Advice;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.input.Description;
import dev.hitcurve.trace.Attributes;
import java.util.List;

/** The part of a stream's report that says what to do, and how sure that is. */
final class AnswerText {
  private static final String STEP_IN = "   ";

  private AnswerText() {}

  static void print(Terminal terminal, Phrases say, Description recording) {
    StreamAnalysis analysis = say.analysis();
    terminal.text(Verdict.of(analysis));
    int number = 0;
    for (Advice advice : analysis.advice()) {
      var text = new AdviceText(say, advice);
      terminal.blank();
      terminal.item(++number + ". ", text.headline(), Terminal.Style.STRONG);
      Paste.all(text, recording).forEach(line -> terminal.code(STEP_IN + STEP_IN, line));
      List<String> evidence = Evidence.of(text, recording);
      if (!evidence.isEmpty()) {
        terminal.item(STEP_IN, String.join(" ", evidence), Terminal.Style.PLAIN);
      }
    }
    terminal.blank();
    String builtAt = say.attribute(Attributes.BUILT_AT);
    if (builtAt != null) {
      terminal.text("Built at " + builtAt);
    }
    var words = new TrustText(say);
    terminal.text(words.level());
    analysis
        .confidence()
        .caveats()
        .forEach(caveat -> terminal.item("! ", words.caveat(caveat), Terminal.Style.WARNING));
  }
}
