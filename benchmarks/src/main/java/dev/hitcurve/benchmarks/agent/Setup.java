package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A way to run a JVM. In its flags, {@link #OUTPUT} stands for the file that it records to. */
record Setup(String name, Records records, List<String> template) {
  static final String OUTPUT = "{output}";

  /** What the output must hold. */
  enum Records {
    NOTHING,
    EVERYTHING,
    SAMPLE,
    FLIGHT
  }

  List<String> flags(Path output) {
    return template.stream().map(flag -> flag.replace(OUTPUT, output.toString())).toList();
  }

  /** A command that runs this JDK, with these further arguments. */
  List<String> java(Path output, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags(output));
    command.addAll(arguments);
    return command;
  }

  /**
   * Fails unless the trace is whole, and has at least this many references. Then deletes it, and
   * returns the events that were recorded for each reference.
   */
  double verify(Path output, long leastReferences) throws IOException {
    double share =
        switch (records) {
          case NOTHING -> 0;
          case FLIGHT -> 1;
          case EVERYTHING -> TraceCheck.verify(output, leastReferences, true);
          case SAMPLE -> TraceCheck.verify(output, leastReferences, false);
        };
    Files.deleteIfExists(output);
    return share;
  }
}
