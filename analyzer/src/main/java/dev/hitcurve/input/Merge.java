package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Sampling;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Interleaves by time what several JVMs asked of their caches, as if they had shared one. */
public final class Merge {
  /** One JVM's stream, and how long after the earliest recording its own began. */
  public record Part(References stream, long delayNanos) {}

  private static final class Head {
    final Part part;
    final int order;
    final Steps.Block block;
    int index = -1;

    Head(Part part, int order) {
      this.part = part;
      this.order = order;
      block = part.stream.steps().blocks();
    }

    boolean advance() {
      if (block.number() >= 0 && ++index < block.length()) {
        return true;
      }
      index = 0;
      return block.next();
    }

    long time() {
      return part.delayNanos + block.time(index);
    }
  }

  private Merge() {}

  /** The keys must be hashes under one salt. The cache's settings are those of the first part. */
  public static References of(List<Part> parts) {
    References first = parts.get(0).stream;
    double rate = parts.stream().mapToDouble(part -> part.stream.sample().rate()).min().orElse(1);
    var loader =
        new CacheLoader(
            LoadOptions.everything(),
            new Description(Map.of()),
            new Steps(first.steps().spill(), true, first.steps().weighted()),
            true);
    loader.resample(Sampling.threshold(rate));
    var heads =
        new PriorityQueue<Head>(
            Comparator.comparingLong(Head::time).thenComparingInt(head -> head.order));
    IntStream.range(0, parts.size())
        .mapToObj(i -> new Head(parts.get(i), i))
        .filter(Head::advance)
        .forEach(heads::add);
    for (Head head = heads.poll(); head != null; head = heads.poll()) {
      int step = head.block.steps()[head.index];
      long key = head.part.stream.keys().original(Step.key(step));
      if (loader.inSample(key)) {
        loader.addStep(
            Step.action(step),
            loader.keys.findOrAdd(key),
            head.time(),
            head.block.weight(head.index),
            head.block.note(head.index));
      }
      if (head.advance()) {
        heads.add(head);
      }
    }
    loader.observedLookups =
        parts.stream().mapToLong(part -> part.stream.counts().observedLookups()).sum();
    long lookups = parts.stream().mapToLong(part -> part.stream.sample().lookups()).sum();
    boolean warm = parts.stream().anyMatch(part -> part.stream.description().flag(Attributes.WARM));
    return loader.finish(
        first.name(),
        first.description().with(Map.of(Attributes.WARM, Boolean.toString(warm))),
        new References.Sample(rate, lookups, null));
  }
}
