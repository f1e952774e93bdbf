package dev.hitcurve.agent;

import dev.hitcurve.agent.options.BadOptionException;
import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.Console;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Starts a session, or says in one line why it cannot. */
final class Startup implements BiConsumer<String, Instrumentation> {
  private static final int UNUSABLE_OUTPUT = 1;
  private static final int WRONG_USAGE = 2;

  static {
    @SuppressWarnings("unchecked")
    var loader = (BiConsumer<String, Startup>) Startup.class.getClassLoader();
    loader.accept("launch", new Startup(false));
    loader.accept("attach", new Startup(true));
  }

  private final boolean attaching;

  private Startup(boolean attaching) {
    this.attaching = attaching;
  }

  @Override
  public void accept(String options, Instrumentation instrumentation) {
    Access.grantWith(instrumentation);
    if (attaching) {
      attach(options, instrumentation);
    } else {
      launch(options, instrumentation);
    }
  }

  /** A mistake in the options stops the JVM now, rather than being found after the run. */
  private static void launch(String options, Instrumentation instrumentation) {
    try {
      if (!JdkTools.merelyInherits(options)) {
        Session.start(Options.parse(options), instrumentation, false);
      }
    } catch (BadOptionException e) {
      Console.say(e.getMessage());
      System.exit(WRONG_USAGE);
    } catch (TraceOutput.NoRoomException e) {
      Console.say("not recording: " + e.getMessage());
    } catch (IOException e) {
      Console.say(e.getMessage());
      System.exit(UNUSABLE_OUTPUT);
    } catch (Session.BusyException e) {
      Console.say(e.getMessage() + "; the second agent is ignored");
    } catch (RuntimeException | Error e) {
      Console.say("cannot record: " + e);
    }
  }

  /** Nothing that goes wrong here may reach an application that is already running. */
  private static void attach(String options, Instrumentation instrumentation) {
    try {
      if (options.equals("stop")) {
        Session.stop();
      } else {
        AttachStatus.answer(
            "recording", Session.start(Options.parse(options), instrumentation, true));
      }
    } catch (BadOptionException e) {
      refuse("usage", e.getMessage());
    } catch (IOException | Session.BusyException e) {
      refuse("failed", e.getMessage());
    } catch (RuntimeException | Error e) {
      refuse("failed", "cannot record: " + e);
    }
  }

  private static void refuse(String word, @Nullable String reason) {
    Console.say(reason);
    AttachStatus.answer(word, reason);
  }
}
