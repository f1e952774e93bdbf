package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Trace;

/** What is recorded of {@link Repositories}, however its classes are loaded. */
public final class RepositoryCalls {
  public static final String PROBES =
      "probe=%1$s$Users#find,probe=%1$s$Users#describe,probe=%1$s$Source#fetch"
          .formatted(Repositories.class.getName());

  private RepositoryCalls() {}

  public static void assertRecorded(Trace trace) {
    assertThat(trace.warnings()).isEmpty();
    assertThat(story(trace.stream("Repositories.Users.find"))).isEqualTo("get a, get b, get a");
    assertThat(story(trace.stream("Repositories.Users.find#2")))
        .as("the override, whose call of super is no second call")
        .isEqualTo("get a");
    assertThat(story(trace.stream("Repositories.Users.describe"))).isEqualTo("get a");
    assertThat(story(trace.stream("Repositories.Source.fetch"))).isEqualTo("get a, get b, get b");
  }
}
