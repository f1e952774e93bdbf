package dev.hitcurve.agent.weave;

import static dev.hitcurve.agent.weave.NotingHooks.NOTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.weave.bridge.Faults;
import dev.hitcurve.agent.write.WriterLoop;
import dev.hitcurve.trace.Attributes;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("StaticAssignmentOfThrowable")
class FaultsTest {
  private static final Hook.Methods ANSWER = Hook.in("answer()I");

  @TempDir Path directory;
  private Recording recording;
  private WriterLoop writer;
  private Context context;
  private Woven failing;

  @BeforeEach
  void record() throws Exception {
    TraceOutput output = TraceOutput.open(Options.parse("out=" + directory.resolve("a.hct")));
    recording = new Recording(Options.parse(""), output, false);
    writer = new WriterLoop(recording, null);
    context = new Context(recording);
    Faults.reportTo(context);
    Value result = Value.local(long.class);
    failing = new Woven(ANSWER.onEntry("fail").into(result), ANSWER.onReturn("note", result));
  }

  @AfterEach
  void close() {
    context.close();
  }

  @ParameterizedTest
  @MethodSource
  void theApplicationGetsItsOwnErrors(Error error) {
    for (Throwable thrown : new Throwable[] {error, new InvocationTargetException(error)}) {
      NotingHooks.failure = thrown;
      assertThatThrownBy(() -> failing.call("answer")).isSameAs(error);
    }
    assertThat(recording.isStopped()).isFalse();
  }

  @SuppressWarnings("removal")
  static Stream<Error> theApplicationGetsItsOwnErrors() {
    return Stream.of(
        new ThreadDeath(),
        new InternalError("a fault occurred in an unsafe memory access operation"),
        new InternalError(
            "a fault occurred in a recent unsafe memory access operation in compiled Java code"));
  }

  @Test
  void anErrorOfTheAgentStopsTheRecordingAndTheHookGivesZero() throws Throwable {
    assertThat(stopReasonAfter(new InternalError("no field")))
        .isEqualTo("a hook failed: java.lang.InternalError: no field");
    assertThat(NOTED).containsExactly(0L);
  }

  @Test
  void runningOutOfMemoryStopsTheRecording() throws Throwable {
    assertThat(stopReasonAfter(new OutOfMemoryError())).isEqualTo("the JVM ran out of memory");
  }

  @Test
  void anExceptionOfTheApplicationIsNotAskedForItsMessage() throws Throwable {
    assertThat(stopReasonAfter(new Talkative())).endsWith("FaultsTest$Talkative");
    assertThat(NOTED).doesNotContain("asked");
  }

  @Test
  void eachOverflowIsOneLostEvent() throws Throwable {
    Woven overflowing = new Woven(ANSWER.onReturn("overflow"));
    for (int i = 0; i < 3; i++) {
      assertThat(overflowing.call("answer")).isEqualTo(42);
    }
    assertThat(recording.isStopped()).isFalse();

    recording.stop(null);
    writer.run();
    assertThat(recording.description().get(Attributes.LOST_EVENTS)).isEqualTo("3");
  }

  private String stopReasonAfter(Throwable failure) throws Throwable {
    NotingHooks.failure = failure;
    assertThat(failing.call("answer")).isEqualTo(42);
    assertThat(recording.isStopped()).isTrue();
    return recording.description().get(Attributes.STOP_REASON);
  }

  @SuppressWarnings("serial")
  private static final class Talkative extends RuntimeException {
    @Override
    public String getMessage() {
      NOTED.add("asked");
      return "";
    }
  }
}
