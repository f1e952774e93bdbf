package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.Requirement;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** What came of {@code --require}. */
public record RequirementsReport(List<Requirement.Outcome> outcomes) {
  /** A sentence for each requirement that is not met. */
  public List<String> failures() {
    return outcomes.stream().filter(outcome -> !outcome.met()).map(this::sentence).toList();
  }

  void print(Terminal terminal) {
    if (outcomes.isEmpty()) {
      return;
    }
    terminal.heading("Requirements");
    long met = outcomes.stream().filter(Requirement.Outcome::met).count();
    terminal.text(Numbers.count(met) + " of " + Numbers.count(outcomes.size()) + " met.");
    failures().forEach(failure -> terminal.item("! ", failure, Terminal.Style.WARNING));
    terminal.blank();
  }

  void json(ObjectNode root) {
    ArrayNode array = root.putArray("requirements");
    for (Requirement.Outcome outcome : outcomes) {
      StreamAnalysis stream = outcome.stream();
      array
          .addObject()
          .put("requirement", outcome.requirement().text())
          .put("trace", outcome.trace())
          .put("stream", stream == null ? outcome.requirement().stream() : stream.stream().name())
          .put("value", outcome.value())
          .put("met", outcome.met())
          .put("text", sentence(outcome));
    }
  }

  private String sentence(Requirement.Outcome outcome) {
    return "'"
        + outcome.requirement().text()
        + "' is "
        + (outcome.met() ? "met" : "not met")
        + ": "
        + finding(outcome)
        + " in "
        + outcome.trace()
        + ".";
  }

  private static String finding(Requirement.Outcome outcome) {
    Requirement requirement = outcome.requirement();
    StreamAnalysis stream = outcome.stream();
    if (stream == null) {
      return "there are no lookups of "
          + (requirement.stream() == null ? "any cache" : "a stream named " + requirement.stream());
    }
    Double value = outcome.value();
    String subject =
        "the " + requirement.figure().label() + " of " + stream.stream().name() + " is ";
    if (value == null) {
      return subject + "unknown";
    }
    if (!requirement.figure().isRate()) {
      return subject + Numbers.count(Math.round(value));
    }
    // Rounded away from the bound, so that a near miss does not read as equal to it.
    RoundingMode away = value < requirement.bound() ? RoundingMode.FLOOR : RoundingMode.CEILING;
    return subject + BigDecimal.valueOf(value).setScale(4, away).toPlainString();
  }
}
