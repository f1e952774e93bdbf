package dev.hitcurve.replay.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A policy as the registry knows it.
 *
 * @param shortcut a faster replay for a cache without layers, or null where it does not apply
 * @param erratic whether a small cache's hits depend on hash codes, which its {@code seed} varies
 */
public record PolicyType(
    String name,
    Kind kind,
    List<Choice.Parameter> parameters,
    Function<Setup, Cache> factory,
    Function<Setup, @Nullable Replay> shortcut,
    boolean erratic) {

  /** What a replay has to do for the policy. */
  public enum Kind {
    /** Expiry, sets and admission are layered on it. */
    PLAIN,
    /** It knows the future. Asked for admission, it refuses keys by itself. */
    OPTIMAL,
    /** A whole cache: it has its own expiry, and cannot be split into sets. */
    WHOLE
  }

  public static PolicyType plain(
      String name, Function<Setup, Policy> policy, Choice.Parameter... parameters) {
    return of(
        name, Kind.PLAIN, setup -> Specialized.bounded(setup, policy.apply(setup)), parameters);
  }

  public static PolicyType of(
      String name, Kind kind, Function<Setup, Cache> factory, Choice.Parameter... parameters) {
    return new PolicyType(name, kind, List.of(parameters), factory, setup -> null, false);
  }

  PolicyType withShortcut(Function<Setup, @Nullable Replay> faster) {
    return new PolicyType(name, kind, parameters, factory, faster, erratic);
  }

  public PolicyType asErratic() {
    return new PolicyType(name, kind, parameters, factory, shortcut, true);
  }
}
