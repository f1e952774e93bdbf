package dev.hitcurve.replay;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.SizeUnit;

/**
 * What a stream is, without its steps.
 *
 * @param references lookups after the warm-up
 * @param distinct keys that were looked up or stored
 * @param sampleRate the fraction of the keys that was replayed; below 1, counts are estimates
 */
public record StreamSummary(
    String name,
    StreamKind kind,
    Description description,
    long references,
    long distinct,
    long puts,
    long removals,
    double sampleRate,
    long pageBytes) {

  public static StreamSummary of(Simulator simulator) {
    References stream = simulator.stream();
    double rate = stream.sample().rate();
    return new StreamSummary(
        stream.name(),
        stream.kind(),
        stream.description(),
        simulator.ceiling().references(),
        stream.distinct(),
        Math.round(stream.counts().puts() / rate),
        Math.round(stream.counts().removals() / rate),
        rate,
        stream.pageBytes());
  }

  public boolean sampled() {
    return sampleRate < 1;
  }

  public SizeUnit unit(Capacity capacity) {
    return SizeUnit.of(kind, description, capacity.weighted());
  }
}
