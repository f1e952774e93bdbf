package dev.hitcurve.report.brief;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.trust.Caveat;
import dev.hitcurve.advice.trust.Confidence;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.text.SummaryText;
import dev.hitcurve.report.wording.ConfidenceText;
import dev.hitcurve.report.wording.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells each thing that makes an answer less sure, and tells it once. */
final class Doubts {
  private static final int MOST_REASONS = 4;
  private static final String SENTENCE_END = "(?<=\\.) (?=[A-Z])";

  /** Nothing else tells of these, so they are told even where they are slight. */
  private static final Set<Caveat.Kind> UNSEEN =
      Set.of(Caveat.Kind.NATIVE_UNSEEN, Caveat.Kind.MAPPED_UNSEEN, Caveat.Kind.NATIVE_MAPPINGS);

  private record Doubt(String stream, Caveat.Kind kind) {}

  private final Set<Doubt> told = new HashSet<>();
  private final Set<String> texts = new HashSet<>();

  /** For a card, which says by itself how wide a band is and which cache comes first. */
  void printFor(Finding finding, Terminal terminal) {
    for (Caveat caveat : finding.stream().confidence().caveats()) {
      boolean familiar =
          caveat.allows() == Confidence.Level.HIGH
              && told.stream().anyMatch(doubt -> doubt.kind() == caveat.kind());
      String text = tell(finding, caveat);
      boolean evident =
          caveat.kind() == Caveat.Kind.WIDE_BAND
              || (caveat.kind() == Caveat.Kind.BEHIND && caveat.allows() == Confidence.Level.HIGH);
      if (!evident) {
        warn(terminal, texts.add(text) && !familiar ? text : text.split(SENTENCE_END, 2)[0]);
      }
    }
  }

  /** Why these streams have no advice. Those that are dangerous to ignore are never cut. */
  void printReasons(List<Finding> unadvised, Terminal terminal) {
    Map<String, List<String>> labelsByReason = new LinkedHashMap<>();
    List<String> untold = new ArrayList<>();
    for (Finding finding : unadvised) {
      if (labelsByReason.size() < MOST_REASONS
          || finding.stream().mustKeepAll()
          || finding.say().isPages()) {
        labelsByReason
            .computeIfAbsent(reason(finding), unused -> new ArrayList<>())
            .add(finding.label());
      } else {
        untold.add(finding.label());
      }
    }
    labelsByReason.forEach(
        (reason, labels) -> warn(terminal, String.join(", ", labels) + ": " + reason));
    if (!untold.isEmpty()) {
      warn(
          terminal,
          "No advice either for " + SummaryText.some(untold) + ". --stream NAME says why.");
    }
  }

  /** One line for each kind of caveat that lowers the confidence in a stream without a card. */
  void printRest(List<Finding> findings, Terminal terminal) {
    Map<Caveat.Kind, List<String>> others = new EnumMap<>(Caveat.Kind.class);
    Map<Caveat.Kind, String> first = new LinkedHashMap<>();
    for (Finding finding : findings) {
      for (Caveat caveat : finding.stream().confidence().caveats()) {

        boolean matters =
            (caveat.allows() != Confidence.Level.HIGH || UNSEEN.contains(caveat.kind()))
                && caveat.kind() != Caveat.Kind.WIDE_BAND;

        if (matters && !told.contains(new Doubt(finding.name(), caveat.kind()))) {
          String text = tell(finding, caveat);
          if (!texts.contains(text)
              && first.putIfAbsent(caveat.kind(), finding.label() + ": " + text) != null) {
            others.computeIfAbsent(caveat.kind(), unused -> new ArrayList<>()).add(finding.label());
          }
        }
      }
    }
    first.forEach(
        (kind, text) ->
            warn(
                terminal,
                text
                    + (others.containsKey(kind)
                        ? " Likewise " + SummaryText.some(others.get(kind)) + "."
                        : "")));
  }

  static void warn(Terminal terminal, String text) {
    terminal.item("! ", text, Terminal.Style.WARNING);
  }

  private String reason(Finding finding) {
    StreamAnalysis stream = finding.stream();
    SelfCheck check = stream.confidence().check();
    boolean mismatch =
        check != null
            && check.refutes()
            && stream.canBeSized()
            && !stream.mustKeepAll()
            && !stream.isIdle();
    List<String> parts =
        new ArrayList<>(List.of(mismatch ? "No size can be advised." : Verdict.of(stream)));
    for (Caveat caveat : stream.confidence().caveats()) {
      if (caveat.allows() == Confidence.Level.LOW && !stream.mustKeepAll()) {
        parts.add(tell(finding, caveat));
      }
    }
    // A verdict and a caveat may name the same remedy.
    return parts.stream()
        .flatMap(part -> Stream.of(part.split(SENTENCE_END)))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  private String tell(Finding finding, Caveat caveat) {
    told.add(new Doubt(finding.name(), caveat.kind()));
    return new ConfidenceText(finding.say()).caveat(caveat);
  }
}
