package dev.hitcurve.report.brief;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.text.SummaryText;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.ArrayList;
import java.util.List;

/**
 * One stream of one trace.
 *
 * @param label its name, and its trace's where there are several
 */
record Finding(String label, TraceAnalysis trace, StreamAnalysis stream) {
  static List<Finding> in(List<TraceAnalysis> traces) {
    List<Finding> findings = new ArrayList<>();
    for (TraceAnalysis trace : traces) {
      for (StreamAnalysis stream : SummaryText.shown(trace)) {
        String name = stream.stream().name();
        boolean evident = traces.size() == 1 || trace.trace().endsWith(name);
        findings.add(new Finding(evident ? name : name + " in " + trace.trace(), trace, stream));
      }
    }
    return findings;
  }

  String name() {
    return stream.stream().name();
  }

  StreamPhrases say() {
    return new StreamPhrases(stream);
  }

  boolean hasAdvice() {
    return !stream.advice().isEmpty();
  }

  /** A cache that only the heap holds back needs a change too, though not to its size. */
  boolean isWorthChanging() {
    return stream.advice().stream()
        .anyMatch(
            advice ->
                advice.kind() != Advice.Kind.KEEP || advice.restraint() == Advice.Restraint.HEAP);
  }

  long advisedSize() {
    return stream.sizeAdvice().map(Advice::size).map(Capacity::limit).orElse(0L);
  }
}
