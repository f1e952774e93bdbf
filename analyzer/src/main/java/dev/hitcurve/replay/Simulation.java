package dev.hitcurve.replay;

import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chosen policies at chosen sizes, for each stream of a trace. */
public record Simulation(String trace, List<OfStream> streams, List<String> warnings) {
  /** One stream's results. */
  public record OfStream(StreamSummary stream, List<Sweep> sweeps) {}

  /** Without sizes, each stream gets a {@link SizeGrid}. */
  public static Simulation of(
      Trace trace,
      List<PolicySpec> policies,
      List<Size> sizes,
      Conditions conditions,
      Workers workers) {
    List<String> warnings = new ArrayList<>(trace.warnings());
    List<OfStream> streams = new ArrayList<>();
    List<References> wanted = trace.streamsWithLookups();
    for (References stream : wanted) {
      try (var simulator = new Simulator(stream, conditions)) {
        List<Capacity> capacities =
            sizes.isEmpty()
                ? SizeGrid.of(simulator, false)
                : capacities(stream, sizes, wanted.size() == 1, warnings);
        if (!capacities.isEmpty()) {
          List<Sweep> sweeps = Sweep.of(simulator, policies, capacities, workers);
          streams.add(new OfStream(StreamSummary.of(simulator), sweeps));
          warnings.addAll(ReplayWarnings.of(simulator, sweeps));
        }
      }
    }
    if (streams.isEmpty()) {
      throw new UsageException(
          trace.name() + " does not say how large its entries are, so give sizes in entries");
    }
    return new Simulation(trace.name(), List.copyOf(streams), List.copyOf(warnings));
  }

  /** Adds a warning for each size that does not apply, or fails if there is no other stream. */
  public static List<Capacity> capacities(
      References stream, List<Size> sizes, boolean onlyStream, List<String> warnings) {
    List<Capacity> capacities = new ArrayList<>();
    for (Size size : sizes) {
      Optional<Capacity> capacity = size.in(stream);
      if (capacity.isEmpty()) {
        String reason =
            stream.name() + " does not say how large its entries are, so the size " + size.text();
        if (onlyStream) {
          throw new UsageException(reason + " has no meaning; give a number of entries");
        }
        warnings.add(reason + " is left out for it");
      } else if (size.isEstimatedIn(stream)) {
        warnings.add(
            "%s: %s is taken as %s entries, from an estimate of their size"
                .formatted(stream.name(), size.text(), capacity.get().limit()));
      }
      capacity.ifPresent(capacities::add);
    }
    return capacities;
  }
}
