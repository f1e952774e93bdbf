package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.advice.sizing.Survey;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.advice.usage.PolicyAdvisor;
import dev.hitcurve.advice.usage.UsageAdvisor;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers all advice for one stream under one horizon, and gives each piece its band. */
final class Adviser {
  /** What a cache whose values are collected may lose by growing, at least. */
  private static final double COLLECTOR_RISK = 0.05;

  private final CacheModel model;

  private final Survey survey;
  private final SavingEstimator savings;

  Adviser(CacheModel model, Survey survey, SavingEstimator savings) {
    this.model = model;

    this.survey = survey;
    this.savings = savings;
  }

  /** The most valuable first. */
  List<Advice> advise(
      Optional<Advice> size, @Nullable ExpiryTable expiryTable, List<Sweep> sweeps) {
    if (Libraries.of(model.recorded.description()).filter(CacheLibrary::hasOnlyASize).isPresent()) {
      return onlySize(size);
    }
    List<Advice> advice = new ArrayList<>();
    if (expiryTable != null) {
      Capacity larger =
          size.filter(each -> each.kind() == Advice.Kind.GROW)
              .map(Advice::size)
              .orElse(model.configured);
      expiryTable.advise(larger, savings).ifPresent(advice::add);
    }
    PolicyAdvisor.advise(model, survey.outlook, sweeps, savings).ifPresent(advice::add);
    RemoteAdviser.firstLifetime(model, survey.outlook, savings).ifPresent(advice::add);
    UsageAdvisor.scans(model, survey.outlook, savings).ifPresent(advice::add);
    UsageAdvisor.unfilled(model, survey.outlook, savings).ifPresent(advice::add);
    if (new Provenance(model.recorded.description()).isInternal()) {
      // A dependency may have a setting for a size or a lifetime. All else is in its source.
      advice.removeIf(
          each -> !each.kind().isAboutSize() && each.kind() != Advice.Kind.EXTEND_EXPIRY);
    }
    advice.removeIf(
        each ->
            each.saving().misses() > 0
                && !savings.isWorthGaining(each.after() - Objects.requireNonNull(each.before())));
    // A cache that another change would make useful should not be removed.
    boolean curable = advice.stream().anyMatch(each -> each.after() >= SizeAdvisor.USELESS);
    size.filter(each -> each.kind() != Advice.Kind.REMOVE || !curable)
        .ifPresent(each -> advice.add(0, each));
    // Where there is no size yet, that is the question, though it saves nothing measurable.
    advice.sort(
        Comparator.comparing((Advice each) -> each.kind() != Advice.Kind.PROVIDE)
            .thenComparingDouble(each -> -each.saving().value()));
    return advice.stream().map(this::finished).toList();
  }

  /** For a cache whose traffic will change, so that what else the recording shows may not hold. */
  List<Advice> onlySize(Optional<Advice> size) {
    return size.map(this::finished).stream().toList();
  }

  private Advice finished(Advice advice) {
    boolean fromToday =
        advice.kind().isAboutSize() || Objects.equals(advice.size(), model.configured);
    Double before = fromToday ? survey.today() : advice.before();
    double after = advice.after();
    if (before != null && Objects.equals(advice.before(), after)) {
      after = before;
    } else if (before != null
        && advice.before() != null
        && (advice.kind() == Advice.Kind.SHRINK || advice.kind() == Advice.Kind.BOUND)) {
      // A replay that flatters today's size flatters a smaller one too.
      after += Math.min(0, before - advice.before());
    }
    PolicySpec policy =
        advice.detail() instanceof Advice.OtherPolicy other ? other.policy() : model.policy;
    Band band = survey.band(policy, advice.size());
    band = band.shifted(after - band.hitRate());
    if (advice.kind() == Advice.Kind.GROW && model.hasCollectedValues() && before != null) {
      band = new Band(after, Math.min(band.low(), before - COLLECTOR_RISK), band.high());
    }
    Advice.Saving saving =
        before == null
            ? advice.saving()
            : savings.withGain(advice.saving(), band.hitRate() - before);
    return new Advice(advice.kind(), advice.size(), before, band, saving, advice.detail());
  }
}
