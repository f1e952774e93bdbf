package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.support.KernelFiles;
import java.io.File;
import java.util.HashMap;
import java.util.Map;

/** Finds the files that were mapped before an attach, on Linux. */
final class ExistingMappings {
  // The columns of /proc/self/maps.
  private static final int RANGE = 0;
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
        int dash = columns[RANGE].indexOf('-');
        long start = Long.parseUnsignedLong(columns[RANGE].substring(0, dash), HEX);
        long end = Long.parseUnsignedLong(columns[RANGE].substring(dash + 1), HEX);
        String directory = String.valueOf(new File(columns[PATH]).getParent());
        directories.putIfAbsent(directory, new MappedFile.Neighbours());
        mappings.add(
            start,
            end - start,
            FileTracker.ofPath(columns[PATH]),
            Long.parseUnsignedLong(columns[OFFSET], HEX),
            directories.get(directory));
      }
    }
  }
}
