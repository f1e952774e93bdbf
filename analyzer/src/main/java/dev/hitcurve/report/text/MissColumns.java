package dev.hitcurve.report.text;

import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.report.form.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The columns of miss types for a terminal table, less the rarer types where nobody has any. */
public final class MissColumns {
  private final Map<String, ToLongFunction<Misses>> types = new LinkedHashMap<>();

  public MissColumns(List<Result> results) {
    types.put("misses", Misses::total);
    types.put("compulsory", Misses::compulsory);
    types.put("capacity", Misses::capacity);
    addIfAny(results, "conflict", Misses::conflict);
    addIfAny(results, "invalidated", Misses::invalidated);
    addIfAny(results, "expired", Misses::expired);
  }

  public List<String> headers() {
    return List.copyOf(types.keySet());
  }

  public List<String> cells(Result result) {
    String about = Numbers.about(!result.accuracy().isExact());
    return types.values().stream()
        .map(type -> about + Numbers.count(type.applyAsLong(result.misses())))
        .toList();
  }

  private void addIfAny(List<Result> results, String name, ToLongFunction<Misses> type) {
    if (results.stream().anyMatch(result -> type.applyAsLong(result.misses()) > 0)) {
      types.put(name, type);
    }
  }
}
