package dev.hitcurve.library;

import com.google.common.base.Suppliers;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.policy.ProvidedPolicy;
import dev.hitcurve.replay.policy.TextbookPolicies;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Every policy that can be named: the textbook's, the libraries', Linux's and those of plug-ins.
 */
public final class Policies {
  private static final Supplier<List<PolicyType>> ALL =
      Suppliers.memoize(
          () ->
              ProvidedPolicy.appendedTo(
                  Stream.of(
                          TextbookPolicies.ALL,
                          Libraries.policies(),
                          List.of(PolicySpec.LINUX.type()))
                      .flatMap(List::stream)
                      .toList()));

  private Policies() {}

  public static List<String> names() {
    return ALL.get().stream().map(PolicyType::name).toList();
  }

  public static PolicySpec parse(String text) {
    return PolicySpec.parse(text, ALL.get());
  }
}
