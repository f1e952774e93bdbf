package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.basis.SteadyOutlook;
import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.chain.Chains;
import dev.hitcurve.advice.sizing.HeapRoom;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.advice.sizing.Survey;
import dev.hitcurve.advice.trust.CaveatFinder;
import dev.hitcurve.advice.trust.Growth;
import dev.hitcurve.advice.trust.HabitDoubt;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.advice.usage.ExpiryTable;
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
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

  private static final int FORECAST_ROWS = 5;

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
    Survey replayed = survey(model.replayed(), check);
    Point ideal = replayed.ideal();
    if (ideal != null && ideal.size() > 0) {
      sizes.add(ideal.capacity());
    }
    List<Sweep> sweeps = Sweep.of(simulator, policies, inOrder(sizes), workers);
    OperatingPoint today = model.configured == null ? null : operatingPoint(model.configured);
    OperatingPoint best = ideal == null ? null : operatingPoint(ideal.capacity());
    Costs costs = Costs.of(model, request.costs(), request.hardware());
    Answer answer = answer(replayed, check, sweeps, costs, room, chains);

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
        check != null && check.refutes() ? null : best,
        sweeps,
        Workers.await(reuseTimes),
        StorageAnalysis.ofPages(
            simulator,
            model.policy,
            sizes,
            Optional.ofNullable(ideal).map(Point::capacity),
            request.hardware(),
            workers),
        replayed.landmarks,
        costs,
        new CaveatFinder(trace, model, answer.horizon())
            .find(
                check,
                Workers.await(growth),
                relied,
                answer.prospect(),
                answer.advice(),
                answer.chain()),
        answer);
  }

  private Answer answer(
      Survey replayed,
      @Nullable SelfCheck check,
      List<Sweep> sweeps,
      Costs costs,
      HeapRoom room,
      Chains chains) {
    Horizon horizon = Objects.requireNonNullElse(request.horizon(), Horizon.of(trace));
    Survey steady = survey(model.steady(), check);
    Chains.Behind behind = chains.behind(model.recorded);
    ChainPlace place = behind == null ? null : behind.place();
    Outlook chained = behind == null ? null : behind.outlook();
    Survey survey;
    if (chained != null) {
      survey = survey(chained, check);
    } else if (horizon == Horizon.STEADY) {
      survey = steady;
    } else {
      survey = model.startsWarm() ? survey(model.fromCold(), check) : replayed;
    }
    double traffic = place == null || place.change() == null ? 1 : place.change().traffic();
    var savings =
        new SavingEstimator(
            costs,
            Math.round(traffic * (double) simulator.ceiling().references()),
            trace.nanosCoveredBy(model.recorded));
    boolean silent =
        StreamAnalysis.tooFewLookups(model.observedHitRate(), simulator.ceiling().references())
            || (check != null && check.refutes())
            || (place != null && !place.predictable());
    Optional<Advice> size =
        silent
            ? Optional.empty()
            : new SizeAdvisor(model, survey, costs, savings, room).advise(request.goal());
    Capacity advised = size.map(Advice::size).orElse(null);
    ExpiryTable expiryTable =
        silent || chained != null ? null : ExpiryTable.of(model, survey.outlook, advised, workers);
    var adviser = new Adviser(model, survey, savings);
    Long budgetBytes = request.budgetBytes();
    if (budgetBytes != null) {
      Budget.prepare(survey.curve, costs, budgetBytes);
    }

    List<Capacity> named = askedSizes(new ArrayList<>());
    Stream.of(model.configured, advised).filter(Objects::nonNull).forEach(named::add);
    Outlook other = horizon == Horizon.STEADY ? model.fromCold() : model.steady();
    chains.settle(model, survey.outlook, horizon, advised);
    var answer =
        new Answer(
            horizon,
            survey.prospect(named),
            (horizon == Horizon.STEADY ? survey : steady).prospect(named),
            advised == null || chained != null
                ? null
                : (Double) other.hitRate(model.policy, advised),
            model.startsWarm() && !silent ? hitRates(survey.outlook, sweeps, named) : Map.of(),
            expiryTable,
            place,
            silent
                ? List.of()
                : chained != null
                    ? adviser.onlySize(size)
                    : adviser.advise(size, expiryTable, sweeps));
    if (chained != null) {
      chained.close();
    }
    return answer;
  }

  private Map<Capacity, List<Double>> hitRates(
      Outlook outlook, List<Sweep> sweeps, List<Capacity> named) {
    List<Capacity> sizes = new ArrayList<>(named);
    if (request.sizes().isEmpty()) {
      List<Capacity> grid = SizeGrid.upTo(model.capacity(outlook.reach()), model.isPages());
      sizes.addAll(grid.subList(Math.max(0, grid.size() - 1 - FORECAST_ROWS), grid.size() - 1));
    }
    Map<Capacity, List<Double>> rates = new LinkedHashMap<>();
    for (Capacity size : inOrder(sizes)) {
      rates.put(
          size, workers.map("Forecasting", sweeps, sweep -> outlook.hitRate(sweep.policy(), size)));
    }
    return rates;
  }

  private Survey survey(Outlook outlook, @Nullable SelfCheck check) {
    double mismatch = check == null ? 0 : check.difference();
    return new Survey(
        model,
        outlook,
        request.goal(),
        size -> Math.hypot(mismatch, HabitDoubt.at(model, outlook, size)),
        workers);
  }

  private List<Capacity> sizes() {
    List<Capacity> sizes =
        request.sizes().isEmpty()
            ? new ArrayList<>(SizeGrid.of(simulator, model.weighted))
            : askedSizes(warnings);
    if (model.configured != null) {
      sizes.add(model.configured);
    }
    return sizes;
  }

  private List<Capacity> askedSizes(List<String> warnings) {
    return new ArrayList<>(Simulation.capacities(model.recorded, request.sizes(), false, warnings));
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
