package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SteadyOutlook;
import dev.hitcurve.advice.chain.Chains;
import dev.hitcurve.advice.pages.PageCacheAnalysis;
import dev.hitcurve.advice.sizing.ContainerLimit;
import dev.hitcurve.advice.sizing.HeapRoom;
import dev.hitcurve.advice.sizing.Landmarks;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.trust.CaveatFinder;
import dev.hitcurve.advice.trust.Growth;
import dev.hitcurve.advice.trust.KernelCheck;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.advice.usage.Ledgers;
import dev.hitcurve.advice.usage.ReuseTimes;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;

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

  StreamAnalysis analyze(HeapRoom room, Chains chains) {
    Future<SteadyOutlook> steady = workers.start(model::steady);
    Future<ReuseTimes> reuseTimes = workers.start(() -> ReuseTimes.of(model.recorded));
    Future<Growth> growth = workers.start(() -> Growth.of(simulator.stream()));
    List<Capacity> sizes = sizes();
    List<PolicySpec> policies = policies();
    // The curve starts from these results, and here they are found in parallel.
    Sweep.of(simulator, policies, sizes, workers);
    Workers.await(steady);

    SelfCheck check = SelfCheck.of(model, trace.descriptions().recording());
    KernelCheck kernel = KernelCheck.of(trace, model);
    var analyst = new HorizonAnalyst(trace, model, request, check, kernel, workers);
    Point ideal = Ledgers.isLedger(model.recorded.description()) ? null : analyst.replayed.ideal();
    if (ideal != null && ideal.size() > 0) {
      sizes.add(ideal.capacity());
    }
    List<Sweep> sweeps = Sweep.of(simulator, policies, SizeGrid.inOrder(sizes), workers);
    OperatingPoint today = model.configured == null ? null : operatingPoint(model.configured);
    OperatingPoint best = ideal == null ? null : operatingPoint(ideal.capacity());
    Costs costs = Costs.of(model, request.costs(), request.hardware());
    Answer answer = analyst.answer(sweeps, costs, room, chains);

    List<Result> relied =
        Stream.of(today, best).filter(Objects::nonNull).map(OperatingPoint::result).toList();
    return new StreamAnalysis(
        StreamSummary.of(simulator),
        model.policy,
        request.goal(),
        simulator.ceiling(),
        model.observedHitRate(),
        model.startsWarm(),
        today,
        (check != null && check.refutes()) || kernel.refutes() ? null : best,
        sweeps,
        Workers.await(reuseTimes),
        kernel.refutes()
            ? null
            : StorageAnalysis.ofPages(
                simulator,
                model.policy,
                sizes,
                wholeMebibytes(answer).or(() -> Optional.ofNullable(ideal).map(Point::capacity)),
                request.hardware(),
                workers),
        kernel.refutes() ? Landmarks.NONE : analyst.replayed.landmarks,
        costs,
        new CaveatFinder(trace, model, answer.horizon())
            .with(answer.pageCache() == null ? List.of() : answer.pageCache().caveats())
            .find(
                check,
                kernel,
                Workers.await(growth),
                relied,
                answer.prospect(),
                answer.advice(),
                answer.chain()),
        answer);
  }

  /** The page cache as it is advised, so that all of a report speaks of one size. */
  private Optional<Capacity> wholeMebibytes(Answer answer) {
    long page = model.recorded.pageBytes();
    return Optional.ofNullable(answer.pageCache())
        .map(PageCacheAnalysis::advised)
        .map(size -> size.withLimit((ContainerLimit.mebibytes(size.limit() * page) << 20) / page));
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
        simulator.quickest(model.policy, size),
        simulator.canLookAhead() ? simulator.replay(PolicySpec.BELADY, size) : null);
  }
}
