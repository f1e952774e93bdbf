package dev.hitcurve.replay.policy;

import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.linux.Linux;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A policy with its parameters, such as {@code fbr:new=0.25:old=0.6}. */
public record PolicySpec(PolicyType type, Choice choice) {
  public static final PolicySpec LRU = parse("lru", TextbookPolicies.ALL);
  public static final PolicySpec BELADY = parse("belady", TextbookPolicies.ALL);
  public static final PolicySpec LINUX =
      of(PolicyType.of("linux", PolicyType.Kind.WHOLE, Linux::cache, Linux.MGLRU));

  public static final PolicySpec LINUX_MGLRU = parse("linux:mglru=on", List.of(LINUX.type));

  /** The parameter of a policy that splits its bound among parts of the cache. */
  public static final String SEGMENTS = "segments";

  /** The parameter for the share of lookups of evicted keys that the garbage collector spared. */
  public static final String REVIVED = "revived";

  public static PolicySpec parse(String text, List<PolicyType> among) {
    Map<String, List<Choice.Parameter>> choices = new LinkedHashMap<>();
    among.forEach(type -> choices.put(type.name(), type.parameters()));
    Choice choice = Choice.parse(text, "policy", choices);
    return new PolicySpec(among.get(List.copyOf(choices.keySet()).indexOf(choice.name())), choice);
  }

  /** With the default of each parameter. */
  public static PolicySpec of(PolicyType type) {
    return parse(type.name(), List.of(type));
  }

  public PolicySpec with(String parameter, long value) {
    return parse(label() + ":" + parameter + "=" + value, List.of(type));
  }

  public String name() {
    return type.name();
  }

  public boolean isLinux() {
    return type.equals(LINUX.type);
  }

  public String label() {
    return choice.label();
  }

  /** The same policy in one piece, if this one may be split into segments. */
  public Optional<PolicySpec> unsegmented() {
    return choice.parameters().getOrDefault(SEGMENTS, 1.0) == 1
        ? Optional.empty()
        : Optional.of(with(SEGMENTS, 1));
  }

  /** A seed spares the search for a typical one, which a long replay has less need of. */
  public PolicySpec seeded() {
    return type().erratic() && label().equals(name()) ? with("seed", 1) : this;
  }
}
