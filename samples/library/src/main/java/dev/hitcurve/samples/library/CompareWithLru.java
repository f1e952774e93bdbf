package dev.hitcurve.samples.library;

import dev.hitcurve.api.LoadedTrace;
import dev.hitcurve.api.ReferenceStream;
import dev.hitcurve.api.ReplayResult;
import java.nio.file.Path;

/** Prints each stream's LRU curve, beside a policy's or {@link LastInFirstOut}'s. */
public final class CompareWithLru {
  private CompareWithLru() {}

  public static void main(String[] args) {
    String policy = args.length > 1 ? args[1] : "lifo";
    try (LoadedTrace trace = LoadedTrace.open(Path.of(args[0]))) {
      trace.warnings().forEach(System.err::println);
      for (ReferenceStream stream : trace.streams()) {
        for (ReplayResult lru : stream.curve("lru")) {
          ReplayResult other = stream.replay(policy, lru.size());
          System.out.println(stream.name() + ": lru " + lru + "; " + policy + " " + other);
        }
      }
    }
  }
}
