package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.trace.FileMarks;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Finds the files that were mapped before an attach, on Linux. */
final class ExistingMappings {
  // The columns of /proc/self/maps.

  private static final int PERMISSIONS = 1;
  private static final int OFFSET = 2;
  private static final int PATH = 5;
  private static final int HEX = 16;

  private ExistingMappings() {}

  static void addTo(Mappings mappings) {
    Map<String, MappedFile.Neighbours> directories = new HashMap<>();
    for (String line : KernelFiles.lines(new File("/proc/self/maps"))) {
      String[] columns = line.split(" +", PATH + 1);
      // Private mappings are mostly code, and every JVM maps its counters.
      if (columns.length > PATH
          && columns[PERMISSIONS].endsWith("s")
          && !columns[PATH].contains("/hsperfdata_")
          && !columns[PATH].endsWith("/gconv-modules.cache")) {

        String directory = String.valueOf(new File(columns[PATH]).getParent());
        directories.putIfAbsent(directory, new MappedFile.Neighbours());
        mappings.add(
            start(line),
            length(line),
            FileTracker.ofPath(columns[PATH]),
            Long.parseUnsignedLong(columns[OFFSET], HEX),
            directories.get(directory));
      }
    }
    if (!mappings.isEmpty()) {
      addAdvice(mappings);
    }
  }

  /** Only the long form of the list has it, which is too large to hold whole. */
  private static void addAdvice(Mappings mappings) {
    try (var lines =
        new BufferedReader(new FileReader("/proc/self/smaps", StandardCharsets.ISO_8859_1))) {
      String heading = "";
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.isEmpty() && !Character.isUpperCase(line.charAt(0))) {
          heading = line;
        } else if (line.startsWith("VmFlags:") && (line.contains(" rr") || line.contains(" sr"))) {
          int advice = line.contains(" rr") ? FileMarks.RANDOM : FileMarks.SEQUENTIAL;
          mappings.advise(start(heading), length(heading), advice);
        }
      }
    } catch (IOException e) {
      // A kernel may be built without it. The mappings then count as ordinary ones.
    }
  }

  private static long start(String line) {
    return Long.parseUnsignedLong(line.substring(0, line.indexOf('-')), HEX);
  }

  private static long length(String line) {
    return Long.parseUnsignedLong(line.substring(line.indexOf('-') + 1, line.indexOf(' ')), HEX)
        - start(line);
  }
}
