package dev.hitcurve.replay.policy;

import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.spi.EvictionPolicy;
import dev.hitcurve.spi.PolicyProvider;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Runs a policy from outside, and names it when it breaks its contract. */
public final class ProvidedPolicy implements Policy {
  private final String name;
  private final EvictionPolicy policy;
  private final BitSet cached = new BitSet();

  private ProvidedPolicy(PolicyProvider provider, Setup setup) {
    name = provider.name();
    policy = provider.create(setup.keys(), setup.capacity());
  }

  /** The built-in policies, then those of every provider on the class path. */
  public static List<PolicyType> appendedTo(List<PolicyType> builtIn) {
    List<PolicyType> types = new ArrayList<>(builtIn);
    try {
      for (PolicyProvider provider : ServiceLoader.load(PolicyProvider.class)) {
        String name = provider.name();
        if (!name.matches("[a-z0-9][a-z0-9-]*")
            || types.stream().anyMatch(type -> type.name().equals(name))) {
          throw new UsageException(
              provider.getClass().getName()
                  + ": the policy name '"
                  + name
                  + "' is taken or not of lower-case letters, digits and hyphens");
        }
        types.add(PolicyType.plain(name, setup -> new ProvidedPolicy(provider, setup)));
      }
    } catch (ServiceConfigurationError e) {
      throw new UsageException("cannot load a policy: " + e.getMessage());
    }
    return List.copyOf(types);
  }

  @Override
  public boolean contains(int key) {
    return cached.get(key);
  }

  @Override
  public void touch(int key) {
    policy.onHit(key);
  }

  @Override
  public int victim() {
    int victim = policy.victim();
    if (victim < 0 || !cached.get(victim)) {
      throw new InputException(
          "the policy " + name + " chose the victim " + victim + ", which is not cached");
    }
    return victim;
  }

  @Override
  public void insert(int key) {
    cached.set(key);
    policy.onInsert(key);
  }

  @Override
  public void remove(int key) {
    cached.clear(key);
    policy.onRemove(key);
  }
}
