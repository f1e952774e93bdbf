package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.chain.Chains;
import dev.hitcurve.advice.pages.LogLag;
import dev.hitcurve.advice.pages.PageCacheAnalysis;
import dev.hitcurve.advice.period.NeedFinder;
import dev.hitcurve.advice.period.NeedOverTime;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.advice.sizing.HeapRoom;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.sizing.Rivals;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.advice.sizing.Survey;
import dev.hitcurve.advice.trust.HabitDoubt;
import dev.hitcurve.advice.trust.KernelCheck;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.advice.usage.Ledgers;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.Simulation;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a stream's {@link Answer}: its curve under the horizon, and the advice that follows.
 */
final class HorizonAnalyst {
  private static final int FORECAST_ROWS = 5;

  private final Trace trace;
  private final CacheModel model;
  private final AnalysisRequest request;
  private final Horizon horizon;
  private final @Nullable SelfCheck check;
  private final KernelCheck kernel;
  private final Workers workers;

  /** The recording as it was, whatever the horizon. */
  final Survey replayed;

  HorizonAnalyst(
      Trace trace,
      CacheModel model,
      AnalysisRequest request,
      @Nullable SelfCheck check,
      KernelCheck kernel,
      Workers workers) {
    this.trace = trace;
    this.model = model;
    this.request = request;
    this.check = check;
    this.kernel = kernel;
    this.workers = workers;
    horizon = Objects.requireNonNullElse(request.horizon(), Horizon.of(trace));
    replayed = survey(model.replayed());
  }

  Answer answer(List<Sweep> sweeps, Costs costs, HeapRoom room, Chains chains) {
    Chains.Behind behind = chains.behind(model.recorded);
    ChainPlace place = behind == null ? null : behind.place();
    // Behind a cache that changes, the traffic is no longer the recorded one.
    try (Outlook chained = behind == null ? null : behind.outlook();
        NeedFinder needs = chained == null && canAdvise(place) ? needFinder() : null) {
      Outlook outlook = chained != null ? chained : model.under(horizon);
      Survey survey = outlook.equals(replayed.outlook) ? replayed : survey(outlook);
      SavingEstimator savings = savings(costs, place);
      boolean advises = canAdvise(place);
      NeedOverTime overTime = needs == null ? null : needs.result();
      // Whoever asks about this one run wants the fewest misses in all.
      SizeAdvisor.Floor floor =
          needs == null || request.horizon() == Horizon.RECORDING ? null : needs.floor();
      Optional<Advice> size =
          advises && model.canBeSized()
              ? new SizeAdvisor(model, survey, costs, savings, room)
                  .advise(request.goal(), floor, leastSize())
              : Optional.empty();
      Capacity advised = size.map(Advice::size).orElse(null);
      chains.settle(model, survey.outlook, horizon, advised);
      Long budgetBytes = request.budgetBytes();
      if (budgetBytes != null) {
        Budget.prepare(survey.curve, costs, budgetBytes);
      }

      List<Capacity> asked =
          Simulation.capacities(model.recorded, request.sizes(), false, new ArrayList<>());
      List<Capacity> named = new ArrayList<>(asked);
      Stream.of(model.configured, advised).filter(Objects::nonNull).forEach(named::add);
      Prospect prospect = survey.prospect(named);
      boolean inFull = advises && chained == null;
      ExpiryTable expiryTable =
          inFull ? ExpiryTable.of(model, survey.outlook, advised, workers) : null;
      var adviser = new Adviser(model, survey, savings);
      List<Advice> advice =
          new ArrayList<>(
              inFull ? adviser.advise(size, expiryTable, sweeps) : adviser.onlySize(size));
      if (model.isRemote() && place == null && model.instances() == 1 && hasEnoughLookups()) {
        RemoteAdviser.localCache(model, ofNewCache(), costs, savings, room).ifPresent(advice::add);
      }
      return new Answer(
          horizon,
          prospect,
          horizon == Horizon.STEADY ? prospect : survey(model.steady()).prospect(named),
          inFull && advised != null ? (Double) otherHorizon().hitRate(model.policy, advised) : null,
          advises && model.startsWarm() ? hitRates(survey.outlook, sweeps, named) : Map.of(),
          asked,
          advised == null || advised.limit() == 0
              ? null
              : Rivals.at(advised, model, outlook, sweeps, request.policies(), prospect, workers),
          expiryTable,
          place,
          advises ? PageCacheAnalysis.of(trace, model, outlook, advised, named, workers) : null,
          overTime,
          List.copyOf(advice));
    }
  }

  private @Nullable NeedFinder needFinder() {
    return model.canBeSized() && model.instances() == 1
        ? NeedFinder.of(trace, model, request.goal(), workers)
        : null;
  }

  /** A goal of the user's own may accept misses. */
  private long leastSize() {
    return horizon == Horizon.STEADY && request.goal().equals(Goal.DEFAULT)
        ? LogLag.lastingNeed(model)
        : 0;
  }

  private boolean canAdvise(@Nullable ChainPlace place) {
    return hasEnoughLookups()
        && (check == null || !check.refutes())
        && !kernel.refutes()
        && !Ledgers.isLedger(model.recorded.description())
        && (place == null || place.predictable());
  }

  private boolean hasEnoughLookups() {
    return !StreamAnalysis.tooFewLookups(
        model.observedHitRate(), model.simulator.ceiling().references());
  }

  /** What the real cache was seen to hit says nothing of another one. */
  private Survey ofNewCache() {
    Outlook outlook = horizon == Horizon.STEADY ? model.steady().withoutAnchor() : model.fromCold();
    return new Survey(model, outlook, request.goal(), size -> 0, workers);
  }

  private SavingEstimator savings(Costs costs, @Nullable ChainPlace place) {
    double traffic = place == null || place.change() == null ? 1 : place.change().traffic();
    return new SavingEstimator(
        costs,
        Math.round(traffic * (double) model.simulator.ceiling().references()),
        trace.nanosCoveredBy(model.recorded));
  }

  private Outlook otherHorizon() {
    return horizon == Horizon.STEADY ? model.fromCold() : model.steady();
  }

  private Map<Capacity, List<Double>> hitRates(
      Outlook outlook, List<Sweep> sweeps, List<Capacity> named) {
    List<Capacity> sizes = new ArrayList<>(named);
    if (request.sizes().isEmpty()) {
      List<Capacity> grid = SizeGrid.upTo(model.capacity(outlook.reach()), model.isPages());
      sizes.addAll(grid.subList(Math.max(0, grid.size() - 1 - FORECAST_ROWS), grid.size() - 1));
    }
    Map<Capacity, List<Double>> rates = new LinkedHashMap<>();
    for (Capacity size : SizeGrid.inOrder(sizes)) {
      rates.put(
          size,
          workers.map(
              "Forecasting",
              sweeps,
              sweep ->
                  outlook.canTell(sweep.policy(), size)
                      ? outlook.hitRate(sweep.policy(), size)
                      : Double.NaN));
    }
    return rates;
  }

  private Survey survey(Outlook outlook) {
    double mismatch = check == null ? 0 : check.difference();
    return new Survey(
        model,
        outlook,
        request.goal(),
        size -> Math.hypot(mismatch, HabitDoubt.at(model, outlook, size)),
        workers);
  }
}
