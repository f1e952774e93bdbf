package dev.hitcurve.launch;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Drives the agent in another JVM, which answers through that JVM's agent properties. */
public final class AttachedJvm implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(250);

  private final VirtualMachine jvm;
  private final Path agentJar;
  private final StopSignal stop;

  private AttachedJvm(VirtualMachine jvm, Path agentJar, StopSignal stop) {
    this.stop = stop;

    this.jvm = jvm;
    this.agentJar = agentJar;
  }

  public static AttachedJvm attach(long pid, Path agentJar, StopSignal stop) throws IOException {
    try {
      return new AttachedJvm(VirtualMachine.attach(Long.toString(pid)), agentJar, stop);
    } catch (AttachNotSupportedException e) {
      throw new IOException("cannot attach: " + e.getMessage(), e);
    }
  }

  /** Starts a recording, and returns its file as the target sees it. */
  public String start(String options) throws IOException {
    String version = jvm.getSystemProperties().getProperty("java.specification.version", "");
    if (version.matches("1\\..*|9|1[0-6]")) {
      throw new IOException("it runs Java " + version + ", and the agent needs 17 or later");
    }
    load(options);
    String[] answer = property("hitcurve.answer").split(" ", 2);
    return switch (answer[0]) {
      case "recording" -> answer[1];
      case "usage" ->
          throw new UsageException(
              options.startsWith("@") && answer[1].contains(options + "': the options are")
                  ? "that JVM holds the agent of an earlier release, which takes about 900 bytes of options; give fewer, or restart it"
                  : answer[1]);
      case "failed" -> throw new IOException(answer[1]);
      default ->
          throw new IOException("the agent gave no answer; see that process's standard error");
    };
  }

  /** Returns when the recording or the JVM has ended. The agent keeps the time by itself. */
  public void awaitEnd(String trace, TargetFiles files) throws IOException {
    while (isRecording(trace)) {
      try {
        files.hold();
      } catch (IOException targetIsGone) {
        return;
      }
      if (stop.await(POLL)) {
        stopRecording();
        return;
      }
    }
  }

  boolean isRecording(String trace) {
    try {
      return property("hitcurve.status").equals("recording " + trace);
    } catch (IOException e) {
      return false; // A JVM stops answering only when it ends, and the trace is closed by then.
    }
  }

  void stopRecording() throws IOException {
    load("stop");
  }

  @Override
  public void close() throws IOException {
    jvm.detach();
  }

  private void load(String options) throws IOException {
    try {
      jvm.loadAgent(agentJar.toString(), options);
    } catch (AgentLoadException | AgentInitializationException e) {
      throw new IOException("it did not load the agent: " + e.getMessage(), e);
    }
  }

  private String property(String name) throws IOException {
    return jvm.getAgentProperties().getProperty(name, "");
  }
}
