package dev.hitcurve.export;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;

/** Writes a stream's references as one number a line. */
public final class KeyLines {
  private KeyLines() {}

  /** Other simulators parse signed numbers, so if a key has 64 bits, all are numbered from 1. */
  public static void write(References stream, Writer out) throws IOException {
    References.Keys keys = stream.keys();
    boolean asTheyAre = IntStream.range(0, keys.count()).allMatch(key -> keys.original(key) >= 0);
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        if (Step.isLookup(step)) {
          out.write(Long.toString(asTheyAre ? keys.original(Step.key(step)) : Step.key(step) + 1L));
          out.write('\n');
        }
      }
    }
  }
}
