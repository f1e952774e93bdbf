package dev.hitcurve.report.brief;

import com.google.common.base.Strings;
import dev.hitcurve.advice.Provenance;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.period.NeedText;
import dev.hitcurve.report.text.SizesText;
import dev.hitcurve.report.text.SweepText;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.ConfidenceText;
import dev.hitcurve.report.wording.EvidenceText;
import dev.hitcurve.report.wording.OriginText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.report.wording.Verdict;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One stream's advice in a few labelled lines. */
final class Card {
  private static final String PASTE_MARGIN = "    ";
  private static final int LABEL_WIDTH = 12;
  private static final Pattern SOURCE_LINE = Pattern.compile("\\([^()]+:\\d+\\)$");

  private final Terminal terminal;
  private final Finding finding;
  private final StreamAnalysis analysis;
  private final StreamPhrases say;
  private final AdviceText lead;
  private final Description recording;

  Card(Terminal terminal, Finding finding) {
    this.terminal = terminal;
    this.finding = finding;
    analysis = finding.stream();
    say = finding.say();
    lead = AdviceText.leading(say).orElseThrow();
    recording = finding.trace().recording();
  }

  void print(Doubts doubts) {
    terminal.heading(headline());
    paste(lead);
    Description stream = analysis.stream().description();
    if (OriginText.ownership(stream) != null) {
      field(
          "Where",
          OriginText.ownership(stream) + " " + Objects.toString(OriginText.place(stream), ""));
    }
    if (lead.advice().kind() == Advice.Kind.KEEP) {
      field("Hit rate", say.today(lead.advice().after()));
    } else {
      var tradeoff = new Tradeoff(lead, finding.trace());
      field("Gain", tradeoff.gain());
      field("Price", tradeoff.price());
    }
    field("Why", String.join(" ", reasons()));
    field("Note", String.join(" ", notes()));
    for (Advice other : analysis.advice()) {
      if (!other.equals(lead.advice()) && other.kind() != Advice.Kind.KEEP) {
        var text = new AdviceText(say, other);
        field(
            analysis.today() == null || Objects.equals(other.size(), lead.advice().size())
                ? "Also"
                : "Or",
            text.headline() + " " + String.join(" ", EvidenceText.essential(text)));
        paste(text);
      }
    }
    NeedText.of(say).ifPresent(need -> field("Over time", need.brief()));
    field("Confidence", new ConfidenceText(say).brief());
    doubts.printFor(finding, terminal);
    field("Misses", new Breakdown(lead).misses());
    field("Policies", new Breakdown(lead).policies());
    if (analysis.observedHitRate() == null && recording.text(Attributes.JAVA_VERSION) == null) {
      field("Trace", SweepText.summary(analysis.stream()).replaceFirst("\\.$", ""));
    }
  }

  private String headline() {
    String judgement = Verdict.judgement(analysis);
    Matcher place = SOURCE_LINE.matcher(Objects.toString(say.attribute(Attributes.BUILT_AT), ""));
    boolean isOwn = new Provenance(analysis.stream().description()).dependency() == null;
    OperatingPoint today = analysis.today();
    String from =
        today == null || lead.advice().size() == null
            ? ""
            : switch (lead.advice().kind()) {
              case GROW -> ", up from " + say.shortSize(today.result().capacity());
              case SHRINK -> ", down from " + say.shortSize(today.result().capacity());
              case KEEP -> ", " + say.size(today.result().capacity());
              default -> "";
            };
    String unjudged = lead.advice().kind() == Advice.Kind.BOUND ? " has no known limit. " : ": ";
    return finding.label()
        + (isOwn && place.find() ? " " + place.group() : "")
        + (judgement.isEmpty() ? unjudged : " is " + judgement + ". ")
        + lead.action()
        + from
        + ".";
  }

  private List<String> reasons() {
    List<String> reasons = new ArrayList<>();
    if (analysis.sizeAdvice().isEmpty() && (analysis.isRefuted() || !analysis.canBeSized())) {
      reasons.add(Verdict.of(analysis));
    }
    Optional.ofNullable(SizesText.unreachable(say)).ifPresent(reasons::add);
    // The price of a longer expiry says it all.
    if (lead.advice().kind() != Advice.Kind.EXTEND_EXPIRY) {
      reasons.addAll(EvidenceText.essential(lead));
    }

    return reasons;
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (say.isPages() && !Paste.all(lead, recording).isEmpty()) {
      notes.add("Add to the limit for other processes, and for native memory that may still grow.");
    }
    say.device().ifPresent(device -> notes.addAll(device.essential()));
    return notes;
  }

  private void paste(AdviceText text) {
    Paste.all(text, recording).forEach(line -> terminal.code(PASTE_MARGIN, line));
  }

  private void field(String label, String text) {
    if (!text.isBlank()) {
      terminal.item(Strings.padEnd(label, LABEL_WIDTH, ' '), text.strip(), Terminal.Style.PLAIN);
    }
  }
}
