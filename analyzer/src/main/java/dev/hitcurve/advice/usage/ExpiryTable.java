package dev.hitcurve.advice.usage;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.basis.SteadyOutlook;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The hit rate of the cache's own policy at several lifetimes and sizes.
 *
 * @param rows from the shortest lifetime to none
 */
public record ExpiryTable(List<Capacity> sizes, List<Row> rows) {
  private static final List<Double> FACTORS =
      List.of(0.5, 1.0, 2.0, 4.0, 10.0, Double.POSITIVE_INFINITY);
  private static final double LEAST_LOSS = 0.02;

  /**
   * One lifetime.
   *
   * @param factor how many times the present lifetime it is
   * @param hitRates one for each size
   */
  public record Row(double factor, Expiry expiry, List<Double> hitRates, double ceiling) {}

  /** Null if nothing expired that was needed again. */
  public static @Nullable ExpiryTable of(
      CacheModel model, Outlook outlook, @Nullable Capacity advised, Workers workers) {
    if (!model.simulator.expiry().isFixed()
        || (model.simulator.ceiling().misses().expired() == 0
            && !(outlook instanceof SteadyOutlook))) {
      return null;
    }
    List<Capacity> sizes =
        Stream.of(
                model.configured,
                advised,
                advised == null ? null : model.capacity(4 * advised.limit()))
            .filter(Objects::nonNull)
            .filter(size -> size.limit() > 0)
            .distinct()
            .sorted(Comparator.comparingLong(Capacity::limit))
            .toList();
    if (model.simulator.ceiling().misses().expired() == 0
        && row(model, outlook, List.of(), Double.POSITIVE_INFINITY).ceiling()
                - outlook.hitRate(model.policy, null)
            < LEAST_LOSS) {
      return null;
    }
    return new ExpiryTable(
        sizes,
        workers.map("Varying expiry", FACTORS, factor -> row(model, outlook, sizes, factor)));
  }

  /** The shortest longer lifetime that wins back half of what expiry costs at this size. */
  public Optional<Advice> advise(@Nullable Capacity size, SavingEstimator savings) {
    int column = size == null ? -1 : sizes.indexOf(size);
    ToDoubleFunction<Row> hitRate = row -> column < 0 ? row.ceiling() : row.hitRates().get(column);
    double today = hitRate.applyAsDouble(rows.get(FACTORS.indexOf(1.0)));
    double loss = hitRate.applyAsDouble(rows.get(rows.size() - 1)) - today;
    List<Row> longer = rows.subList(FACTORS.indexOf(2.0), rows.size() - 1);
    Row choice =
        longer.stream()
            .filter(row -> hitRate.applyAsDouble(row) - today >= loss / 2)
            .findFirst()
            .orElse(longer.get(longer.size() - 1));
    double after = hitRate.applyAsDouble(choice);
    return loss < LEAST_LOSS || after <= today
        ? Optional.empty()
        : Optional.of(
            savings.atSameSize(
                Advice.Kind.EXTEND_EXPIRY,
                column < 0 ? null : size,
                today,
                after,
                new Advice.LongerExpiry(choice.expiry())));
  }

  private static Row row(CacheModel model, Outlook outlook, List<Capacity> sizes, double factor) {
    Expiry present = model.simulator.expiry();
    var expiry =
        present.withFixed(
            scaled(present.afterWrite(), factor), scaled(present.afterAccess(), factor));
    try (Outlook changed = factor == 1 ? null : outlook.changed(UnaryOperator.identity(), expiry)) {
      Outlook in = changed == null ? outlook : changed;
      return new Row(
          factor,
          expiry,
          sizes.stream().map(size -> in.hitRate(model.policy, size)).toList(),
          in.hitRate(model.policy, null));
    }
  }

  private static long scaled(long lifetime, double factor) {
    return lifetime == Expiry.NEVER || Double.isInfinite(factor)
        ? Expiry.NEVER
        : Math.round((double) lifetime * factor);
  }
}
