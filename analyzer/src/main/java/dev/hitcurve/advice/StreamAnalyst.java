package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.advice.sizing.Landmarks;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.advice.trust.CaveatFinder;
import dev.hitcurve.advice.trust.Growth;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.advice.usage.PolicyAdvisor;
import dev.hitcurve.advice.usage.ReuseTimes;
import dev.hitcurve.advice.usage.UsageAdvisor;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.Simulation;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the {@link StreamAnalysis} of one stream. */
final class StreamAnalyst {
  private static final List<PolicySpec> STANDARD_POLICIES =
      Stream.of("lru", "fifo", "lfu", "s3fifo", "w-tinylfu", "belady")
          .map(Policies::parse)
          .toList();

  private final Trace trace;
  private final CacheModel model;
  private final Simulator simulator;
  private final AnalysisRequest request;
  private final Workers workers;
  private final List<String> warnings;

  StreamAnalyst(
      Trace trace,
      CacheModel model,
      AnalysisRequest request,
      Workers workers,
      List<String> warnings) {
    this.trace = trace;
    this.model = model;
    this.request = request;
    this.workers = workers;
    this.warnings = warnings;
    simulator = model.simulator;
  }

  StreamAnalysis analyze() {
    Result ceiling = simulator.ceiling();
    Future<ReuseTimes> reuseTimes = workers.start(() -> ReuseTimes.of(model.recorded));
    Future<Growth> growth = workers.start(() -> Growth.of(simulator.stream()));
    List<Capacity> sizes = sizes();
    List<PolicySpec> policies = policies();
    // The curve starts from these results, and here they are found in parallel.
    Sweep.of(simulator, policies, sizes, workers);

    var curve = new Curve(model, workers);
    Landmarks landmarks = Landmarks.on(curve, model, request.goal());
    Point ideal = request.goal().target() == null ? landmarks.nearCeiling() : landmarks.target();
    if (ideal != null && ideal.size() > 0) {
      sizes.add(ideal.capacity());
    }
    List<Sweep> sweeps = Sweep.of(simulator, policies, inOrder(sizes), workers);
    OperatingPoint today = model.configured == null ? null : operatingPoint(model.configured);
    OperatingPoint best = ideal == null ? null : operatingPoint(ideal.capacity());

    Costs costs = Costs.of(model, request.costs(), request.hardware());
    var savings =
        new SavingEstimator(costs, ceiling.references(), trace.nanosCoveredBy(model.recorded));
    Optional<Advice> sizeAdvice =
        new SizeAdvisor(model, curve, landmarks, savings).advise(request.goal());
    ExpiryTable expiryTable =
        ExpiryTable.of(model, sizeAdvice.map(Advice::size).orElse(null), workers);
    List<Advice> advice =
        StreamAnalysis.tooFewLookups(model.observedHitRate(), ceiling.references())
            ? List.of()
            : ranked(sizeAdvice, expiryTable, sweeps, savings);
    Long budgetBytes = request.budgetBytes();
    if (budgetBytes != null) {
      Budget.prepare(curve, costs, budgetBytes);
    }
    List<Result> relied =
        Stream.of(today, best).filter(Objects::nonNull).map(OperatingPoint::result).toList();
    return new StreamAnalysis(
        StreamSummary.of(simulator),
        model.policy,
        request.goal(),
        ceiling,
        model.observedHitRate(),
        today,
        best,
        sweeps,
        Workers.await(reuseTimes),
        StorageAnalysis.ofPages(
            simulator,
            model.policy,
            sizes,
            Optional.ofNullable(ideal).map(Point::capacity),
            request.hardware(),
            workers),
        curve.points(),
        landmarks,
        expiryTable,
        costs,
        CaveatFinder.of(trace, model, Workers.await(growth), relied),
        advice);
  }

  private List<Advice> ranked(
      Optional<Advice> size,
      @Nullable ExpiryTable expiryTable,
      List<Sweep> sweeps,
      SavingEstimator savings) {
    List<Advice> advice = new ArrayList<>();
    if (expiryTable != null) {
      Capacity larger =
          size.filter(each -> each.kind() == Advice.Kind.GROW)
              .map(Advice::size)
              .orElse(model.configured);
      expiryTable.advise(larger, savings).ifPresent(advice::add);
    }
    PolicyAdvisor.advise(model, sweeps, savings).ifPresent(advice::add);
    UsageAdvisor.scans(model, savings).ifPresent(advice::add);
    UsageAdvisor.unfilled(model, savings).ifPresent(advice::add);
    // A cache that another change would make useful should not be removed.
    boolean curable = advice.stream().anyMatch(each -> each.after() >= SizeAdvisor.USELESS);
    size.filter(each -> each.kind() != Advice.Kind.REMOVE || !curable)
        .ifPresent(each -> advice.add(0, each));
    // Where there is no size yet, that is the question, though it saves nothing measurable.
    advice.sort(
        Comparator.comparing((Advice each) -> each.kind() != Advice.Kind.PROVIDE)
            .thenComparingDouble(each -> -each.saving().value()));
    return List.copyOf(advice);
  }

  private List<Capacity> sizes() {
    List<Capacity> sizes =
        new ArrayList<>(
            request.sizes().isEmpty()
                ? SizeGrid.of(simulator, model.weighted)
                : Simulation.capacities(model.recorded, request.sizes(), false, warnings));
    if (model.configured != null) {
      sizes.add(model.configured);
    }
    return sizes;
  }

  private List<PolicySpec> policies() {
    Set<PolicySpec> policies = new LinkedHashSet<>(List.of(model.policy));
    policies.addAll(request.policies().isEmpty() ? STANDARD_POLICIES : request.policies());
    if (!simulator.canLookAhead() && policies.remove(PolicySpec.BELADY)) {
      warnings.add(
          model.recorded.name()
              + " is too long for belady, which is left out; --sample brings it back");
    }
    return List.copyOf(policies);
  }

  private OperatingPoint operatingPoint(Capacity size) {
    return new OperatingPoint(
        simulator.replay(model.policy, size),
        simulator.canLookAhead() ? simulator.replay(PolicySpec.BELADY, size) : null);
  }

  private static List<Capacity> inOrder(List<Capacity> sizes) {
    return sizes.stream()
        .distinct()
        .sorted(Comparator.comparing(Capacity::weighted).thenComparing(Capacity::limit))
        .toList();
  }
}
