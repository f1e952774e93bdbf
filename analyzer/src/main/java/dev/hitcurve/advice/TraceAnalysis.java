package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.advice.budget.Fronts;
import dev.hitcurve.advice.chain.Chains;
import dev.hitcurve.advice.sizing.HeapRoom;
import dev.hitcurve.advice.usage.Ledgers;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Trace;
import dev.hitcurve.support.Workers;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The answers for the streams of one trace.
 *
 * @param streams caches before files, and the most to gain first
 * @param chosen whether the user named the streams, in the recording or in the analysis
 * @param mappedUnseen files that were read through memory mappings which the agent could not see
 */
public record TraceAnalysis(
    String trace,
    Description recording,
    long durationNanos,
    List<StreamAnalysis> streams,
    boolean chosen,
    List<UnreadStream> unread,
    List<String> mappedUnseen,
    @Nullable Budget budget,
    List<String> warnings) {
  public static TraceAnalysis of(Trace trace, AnalysisRequest request, Workers workers) {
    return of(trace, request, workers, (model, stream) -> {});
  }

  /** {@code afterEach} gets each answer while the model that it came from is still open. */
  public static TraceAnalysis of(
      Trace trace,
      AnalysisRequest request,
      Workers workers,
      BiConsumer<CacheModel, StreamAnalysis> afterEach) {
    List<String> warnings = new ArrayList<>(trace.warnings());
    for (References stream : trace.streams()) {
      Ledgers.warning(stream).ifPresent(warnings::add);
      if (stream.counts().lookups() == 0 && stream.sample().lookups() > 0) {
        warnings.add(
            stream.name()
                + " is left out: none of its keys is in the sample; sample at a higher rate");
      }
    }
    trace
        .descriptions()
        .requireStreams(trace.name(), List.copyOf(request.costs().missNanos().keySet()));
    trace
        .descriptions()
        .requireStreams(trace.name(), List.copyOf(request.costs().bytesPerEntry().keySet()));
    List<StreamAnalysis> streams = new ArrayList<>();
    var room = new HeapRoom(trace.descriptions().recording());
    var chains = new Chains(trace);
    Long budgetBytes = request.budgetBytes();
    Fronts fronts = budgetBytes == null ? null : new Fronts(trace, budgetBytes);
    for (References stream : chains.outerFirst(busiestFirst(trace))) {
      try (var model = new CacheModel(stream, request.conditions(), request.policies())) {
        streams.add(
            new StreamAnalyst(trace, model, request, workers, warnings).analyze(room, chains));
        StreamAnalysis analysis = streams.get(streams.size() - 1);
        if (fronts != null) {
          fronts.add(model, analysis.answer().horizon(), analysis.claim(), workers);
        }
        afterEach.accept(model, analysis);
      }
    }
    streams.sort(StreamAnalysis.BY_IMPORTANCE);
    // A stream's caveats say it already.
    streams.forEach(
        stream ->
            stream
                .confidence()
                .kernel()
                .unseen()
                .forEach(unseen -> warnings.remove(unseen.sentences())));
    return new TraceAnalysis(
        trace.name(),
        AdvisedGrowth.addTo(trace.descriptions().recording(), streams),
        trace.durationNanos(),
        List.copyOf(streams),
        trace.descriptions().areChosen(),
        UnreadStream.in(trace),
        trace.descriptions().mappedUnseen(),
        fronts == null
            ? null
            : fronts.split(
                streams.stream()
                    .filter(stream -> !stream.mustKeepAll())
                    .map(StreamAnalysis::claim)
                    .toList()),
        List.copyOf(warnings));
  }

  /** Whether reports give the stream only a mention, as one of a dependency's small caches. */
  public boolean folds(StreamAnalysis stream) {
    return !chosen && Provenance.isMinor(stream, durationNanos);
  }

  /** Whether the agent was looking for the application's caches, and found none in use. */
  public boolean lacksCaches() {
    return recording.text(Attributes.JAVA_VERSION) != null
        && !chosen
        && streams.stream()
            .allMatch(stream -> stream.stream().kind() != StreamKind.CACHE || folds(stream));
  }

  /** Where the heap is too small for all the growth, those that wait longest for misses get it. */
  private static List<References> busiestFirst(Trace trace) {
    return trace.streamsWithLookups().stream()
        .sorted(Comparator.comparingDouble(stream -> -Costs.nanosWaited(stream)))
        .toList();
  }
}
