package dev.hitcurve.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Passes options of any length to the agent: long ones go in a file, which {@code @PATH} names. */
final class AgentArgument {
  /**
   * The attach protocol takes 1,024 bytes in an argument, and Java 8 as many in {@code
   * JAVA_TOOL_OPTIONS}.
   */
  static final int MOST_BYTES = 1023;

  private AgentArgument() {}

  static boolean fits(String argument) {
    return argument.getBytes(StandardCharsets.UTF_8).length <= MOST_BYTES;
  }

  /** Writes a new file that only its owner can read: the options may hold a salt. */
  static Path save(String options, Path directory) throws IOException {
    Path file = Files.createTempFile(directory, "hitcurve-options-", ".txt").toAbsolutePath();
    file.toFile().deleteOnExit();
    return Files.writeString(file, options);
  }
}
