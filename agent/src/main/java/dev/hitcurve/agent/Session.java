package dev.hitcurve.agent;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.jfr.FlightSink;
import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.Feed;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Console;
import dev.hitcurve.agent.support.Threads;
import dev.hitcurve.agent.weave.Weaver;
import dev.hitcurve.agent.write.WriterLoop;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** One recording from start to end: it installs the hooks, runs the writer and takes them out. */
final class Session implements Runnable {
  private static final long EXIT_WAIT_MILLIS = 10_000;
  private static volatile @Nullable Session current;

  private final Recording recording;
  private final boolean attached;
  private final @Nullable FlightSink flight;
  private final WriterLoop writer;
  private final Weaver weaver;
  private final Context context;
  private final Thread thread;
  private volatile boolean exiting;

  /** A JVM makes one recording at a time. */
  static final class BusyException extends Exception {
    private static final long serialVersionUID = 1;

    BusyException(File file) {
      super("already recording to " + file);
    }
  }

  private Session(Options options, TraceOutput output, Instrumentation jvm, boolean attached)
      throws IOException {
    recording = new Recording(options, output, attached);
    flight = options.jfr() == Options.Jfr.OFF ? null : new FlightSink(recording);
    writer = new WriterLoop(recording, flight);
    this.attached = attached;
    context = new Context(recording);
    weaver = new Weaver(jvm, Probes.create(context), context);
    thread = Threads.create("hitcurve-writer", this);
    recording.buffer().setReader(thread);
  }

  /** Returns the file that it records to. */
  static File start(Options options, Instrumentation jvm, boolean attached)
      throws IOException, BusyException {
    Session running = current;
    if (running != null && (!running.recording.isStopped() || !running.awaitEnd())) {
      throw new BusyException(running.recording.output().file());
    }

    TraceOutput output = TraceOutput.open(options);
    File first = output.file();
    Session session;
    try {
      session = new Session(options, output, jvm, attached);
    } catch (IOException e) {
      throw output.abandon(e);
    }
    Console.say("recording to " + first);
    current = session;
    session.report("recording");
    ExitHook.install();
    session.recording.profiler().start();
    try {
      session.weaver.install();
    } finally {
      session.thread.start();
    }
    return first;
  }

  static void stop() {
    Session session = current;
    if (session != null) {
      session.recording.awaitFeed();
      session.recording.stop("it was asked to stop");
      session.awaitEnd();
    }
  }

  /** Ends the recording because the JVM is about to halt. */
  static void exit(boolean signalled) {
    Session session = current;
    if (session != null) {
      if (signalled && !session.recording.isStopped()) {
        session.recording.description().set(Attributes.SIGNALLED, "true");
      }
      session.exiting = true;
      session.recording.awaitFeed();
      session.recording.stop(null);
      session.awaitEnd();
    }
  }

  @Override
  public void run() {
    try {
      recording.identifySalt();
      writer.run();
      if (!exiting) {
        context.close();
        weaver.uninstall();
        Feed feed = recording.feed();
        if (feed != null) {
          feed.close();
        }
        if (flight != null) {
          flight.close();
        }
      }
    } catch (Throwable e) {
      // The application's handler for uncaught exceptions might end the JVM.
      Console.say("the idle hooks stay in place: " + e);
    } finally {
      report("ended");
      current = null;
    }
  }

  private void report(String state) {
    if (attached) {
      AttachStatus.report(state, recording.output().file());
    }
  }

  private boolean awaitEnd() {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(EXIT_WAIT_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
