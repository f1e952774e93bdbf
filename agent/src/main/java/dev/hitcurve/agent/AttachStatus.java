package dev.hitcurve.agent;

import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.Console;
import java.io.File;
import jdk.internal.vm.VMSupport;
import org.jspecify.annotations.Nullable;

/**
 * Tells the process that attached how the recording is going, through the JVM's agent properties,
 * which the application does not see. The value is a word, a space and a path or a reason.
 */
final class AttachStatus {
  private static final String STATUS = "hitcurve.status";
  private static final String ANSWER = "hitcurve.answer";

  private AttachStatus() {}

  /**
   * The outcome of the latest attempt to attach: {@code recording}, {@code usage} or {@code
   * failed}.
   */
  static void answer(String word, @Nullable Object detail) {
    set(ANSWER, word + " " + detail);
  }

  /** The state of the latest recording: {@code recording} or {@code ended}. */
  static void report(String word, File trace) {
    set(STATUS, word + " " + trace);
  }

  private static void set(String name, String value) {
    try {
      Access.openToAgent("jdk.internal.vm");
      VMSupport.getAgentProperties().setProperty(name, value);
    } catch (LinkageError e) {
      Console.say("cannot answer the process that attached: " + e);
    }
  }
}
