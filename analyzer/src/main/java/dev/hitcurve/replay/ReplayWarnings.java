package dev.hitcurve.replay;

import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;

/** What a reader of a stream's results must know about them. */
public final class ReplayWarnings {
  private ReplayWarnings() {}

  public static List<String> of(Simulator simulator, List<Sweep> sweeps) {
    References stream = simulator.stream();
    List<String> caveats = new ArrayList<>();
    String weakKeys = stream.description().text(Attributes.HASH_CODE_KEY_TYPES);
    if (weakKeys != null) {
      caveats.add(
          "keys of type "
              + weakKeys
              + " were told apart wholly or partly by hashCode(), so distinct keys may"
              + " have merged and the hit rates may be too high");
    }
    String unmodelled = stream.description().text(Attributes.UNMODELLED);
    if (unmodelled != null) {
      caveats.add("the replay leaves out these settings of the cache: " + unmodelled);
    }
    if (sweeps.stream()
        .flatMap(sweep -> sweep.results().stream())
        .anyMatch(result -> result.accuracy().tooThin())) {
      caveats.add("at some sizes the sample is too small to trust; sample at a higher rate");
    }
    if (stream.kind() == StreamKind.PAGES
        && stream.sample().isPartial()
        && sweeps.stream().anyMatch(sweep -> sweep.policy().isLinux())) {
      caveats.add(
          "a sample has no neighbouring pages, so linux leaves out read-ahead and write-back");
    }
    boolean optimal = sweeps.stream().anyMatch(sweep -> sweep.policy().equals(PolicySpec.BELADY));
    if (optimal && simulator.expiry().afterWrite() != Expiry.NEVER) {
      caveats.add(
          "an early reload restarts an entry's expiry, so a policy can come out a little above belady");
    }
    return caveats.stream().map(caveat -> stream.name() + ": " + caveat).toList();
  }
}
