package dev.hitcurve.agent.support;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads the small texts under {@code /proc} and {@code /sys}. */
public final class KernelFiles {
  public static final long ABSENT = -1;

  private KernelFiles() {}

  /** None where there is no such file, as on every system but Linux. */
  public static List<String> lines(File file) {
    if (file.canRead()) {
      try (InputStream in = new FileInputStream(file)) {
        return List.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1));
      } catch (IOException e) {
        // A sandbox may list a file and refuse to show it.
      }
    }
    return List.of();
  }

  /** The number that follows the label at the start of a line. */
  public static long number(File file, String label) {
    for (String line : lines(file)) {
      if (line.startsWith(label)) {
        return parse(line.substring(label.length()).trim().split(" ", -1)[0]);
      }
    }
    return ABSENT;
  }

  /** A field of a process's {@code stat}, counted from the one that follows the command's name. */
  public static long statField(File file, int index) {
    String stat = String.join(" ", lines(file));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", -1);
    return fields.length > index ? parse(fields[index]) : ABSENT;
  }

  /** Of the files that a process has mapped, code included. Negative if unknown. */
  public static long mappedBytesResident(File status) {
    return 1024 * (number(status, "RssFile:") + number(status, "RssShmem:"));
  }

  public static long parse(String number) {
    try {
      return Long.parseLong(number);
    } catch (NumberFormatException e) {
      return ABSENT;
    }
  }
}
