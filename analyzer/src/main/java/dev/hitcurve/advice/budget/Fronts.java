package dev.hitcurve.advice.budget;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.chain.FileFronts;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers what a budget needs to know of the engines in front of a trace's files. */
public final class Fronts {
  private final Map<String, Double> shares = new HashMap<>();
  private final Map<String, Budget.Front> found = new HashMap<>();
  private final long bytes;

  public Fronts(Trace trace, long bytes) {
    this.bytes = bytes;
    trace.streams().forEach(stream -> shares.putAll(FileFronts.of(trace, stream)));
  }

  /** Takes any stream, while its model is open. */
  public void add(CacheModel model, Horizon horizon, Budget.Claim claim, Workers workers) {
    Double share = shares.get(model.recorded.name());
    Capacity configured = model.configured;
    if (share != null && configured != null && claim.competes()) {
      List<Long> sizes =
          claim.candidates(0).stream()
              .filter(each -> each.bytes() <= bytes)
              .map(each -> each.size().size())
              .toList();
      found.put(
          model.recorded.name(),
          new Budget.Front(
              share, new Spillover(model, model.under(horizon), configured, sizes, workers)));
    }
  }

  public Budget split(List<Budget.Claim> claims) {
    return Budget.split(bytes, claims, found);
  }
}
