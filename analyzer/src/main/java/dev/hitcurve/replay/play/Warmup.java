package dev.hitcurve.replay.play;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.UsageException;

/** The start of a stream that fills the cache but is left out of the counts. */
public record Warmup(double amount, Unit unit) {
  public static final Warmup NONE = new Warmup(0, Unit.REFERENCES);

  /** What the amount counts. */
  public enum Unit {
    REFERENCES,
    PERCENT,
    NANOSECONDS
  }

  /** The position of the first step that counts. */
  public long end(References stream) {
    if (amount == 0) {
      return 0;
    }
    if (unit == Unit.NANOSECONDS && !stream.steps().timed()) {
      throw new UsageException(
          "--warmup as a time needs times, and " + stream.name() + " has none");
    }
    double fraction =
        amount / (unit == Unit.PERCENT ? 100 : Math.max(1, stream.sample().lookups()));
    long lookupsLeft = Math.round(fraction * stream.counts().lookups());
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        if (unit == Unit.NANOSECONDS
            ? (double) block.time(i) >= amount
            : Step.isLookup(block.steps()[i]) && lookupsLeft-- == 0) {
          return block.start() + i;
        }
      }
    }
    return stream.steps().count();
  }
}
