package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.util.function.Function;

/** Compares a run under the agent with the same run without it. */
public final class Harm {
  private Harm() {}

  /** Requires the same output and exit code, and one line from the agent. Returns the trace. */
  public static Trace none(Jdk jdk, Path directory, Function<Launch, Run> application) {
    return none(jdk, directory, "", application);
  }

  /** The same, with options for the agent. */
  public static Trace none(
      Jdk jdk, Path directory, String options, Function<Launch, Run> application) {
    Run bare = application.apply(Launch.on(jdk, directory)).await();
    return none(bare, application.apply(Launch.on(jdk, directory).agent(options)).await());
  }

  /** The same, for runs that the test has made. */
  public static Trace none(Run bare, Run recorded) {
    assertSame(bare, recorded);
    assertThat(recorded.err().lines().filter(line -> line.startsWith("hitcurve:"))).hasSize(1);
    Trace trace = Trace.read(recorded.traceFiles().get(0));
    assertThat(trace.summary().finished()).isTrue();
    assertThat(trace.recording()).doesNotContainKey("stopReason");
    return trace;
  }

  static void assertSame(Run bare, Run recorded) {
    assertThat(recorded.exitCode()).as(recorded.err()).isEqualTo(bare.exitCode());
    assertThat(recorded.out()).as(recorded.err()).isNotEmpty().isEqualTo(bare.out());
    assertThat(recorded.err().replaceAll("(?m)^hitcurve: .*\\R", "")).isEqualTo(bare.err());
  }
}
