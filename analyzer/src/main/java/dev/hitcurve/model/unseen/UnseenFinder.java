package dev.hitcurve.model.unseen;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.unseen.UnseenReads.Kind;
import dev.hitcurve.model.unseen.UnseenReads.Weight;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Weighs what went unseen against the reads that were recorded, and the pages that they touch. */
public final class UnseenFinder {
  private static final long MIB = 1 << 20;

  // Shares of all bytes read.
  private static final double MANY_READS = 0.2;
  private static final double FEW_READS = 0.02;

  // Shares of the recorded pages.
  private static final double MANY_PAGES = 0.25;
  private static final double FEW_PAGES = 0.05;

  private final Descriptions descriptions;
  private final Description recording;
  private final @Nullable References files;
  private final double footprint;
  private final List<UnseenReads> found = new ArrayList<>();

  private UnseenFinder(Descriptions descriptions, @Nullable References files) {
    this.descriptions = descriptions;
    this.files = files;
    recording = descriptions.recording();
    footprint =
        files == null || files.counts().lookups() == 0
            ? 0
            : (double) files.distinct() * (double) files.pageBytes();
  }

  /** The stream of files is null if the trace has none. */
  public static List<UnseenReads> find(Descriptions descriptions, @Nullable References files) {
    var finder = new UnseenFinder(descriptions, files);
    finder.nativeReads();
    finder.javaMappings();
    finder.nativeMappings();
    return List.copyOf(finder.found);
  }

  /** For each command to repeat. */
  public static List<String> warnings(Descriptions descriptions, List<References> streams) {
    References files =
        streams.stream()
            .filter(stream -> stream.kind() == StreamKind.PAGES)
            .findFirst()
            .orElse(null);
    return find(descriptions, files).stream()
        .filter(UnseenReads::isGrave)
        .map(UnseenReads::sentences)
        .toList();
  }

  private void nativeReads() {
    long bytes = recording.number(Attributes.UNSEEN_READ_BYTES, 0);
    if (bytes == 0) {
      return;
    }
    double recorded =
        Math.max(footprint, (double) recording.number(Attributes.RECORDED_READ_BYTES, 0));
    double share = (double) bytes / ((double) bytes + recorded);
    long touched = Math.min(bytes, recording.number(Attributes.NATIVE_FILE_BYTES, bytes));
    boolean grave = share >= MANY_READS || (share >= FEW_READS && weigh(touched) == Weight.GRAVE);
    if (share < FEW_READS && recording.flag(Attributes.NATIVE_IO)) {
      return; // The JVM's own reads, which no option would show.
    }
    String file = recording.text(Attributes.NATIVE_FILE);
    found.add(
        new UnseenReads(
            Kind.NATIVE_READS,
            bytes,
            grave ? Weight.GRAVE : share >= FEW_READS ? Weight.NOTABLE : Weight.SLIGHT,
            "By the kernel's count the process read "
                + amount(bytes)
                + " that the agent did not see"
                + (file == null ? "" : ", while native code held " + file + " open"),
            recording.flag(Attributes.NATIVE_IO)
                ? "Even native=true missed those calls. Record the process with strace, and analyze its log."
                : "Record again with the agent's option native=true."));
  }

  private void javaMappings() {
    List<String> paths = descriptions.mappedUnseen();
    if (lacksReadAround()) {
      found.add(
          new UnseenReads(
              Kind.JAVA_MAPPINGS,
              0,
              Weight.GRAVE,
              "A sample lacks the pages that the kernel reads around scattered reads of mapped files, which can be many times those that are used",
              "Record the files without sample=, and analyze them without --sample."));
    } else if (!paths.isEmpty()) {
      long bytes = MappedSizes.unseen(descriptions, files == null ? null : files.files());
      found.add(
          new UnseenReads(
              Kind.JAVA_MAPPINGS,
              bytes,
              weigh(bytes),
              (paths.size() == 1
                      ? "Reads of the memory-mapped file " + paths.get(0)
                      : String.format(
                          Locale.ROOT,
                          "Reads of %,d memory-mapped files such as %s",
                          paths.size(),
                          paths.get(0)))
                  + (bytes == 0 ? "" : " (" + amount(bytes) + ")")
                  + " went unseen",
              "Record again with the agent's option mmap=all."));
    }
  }

  private boolean lacksReadAround() {
    FileLog log = files == null ? null : files.files();
    return files != null
        && log != null
        && files.sample().isPartial()
        && ScatteredFaults.areMany(log, files.pageBytes());
  }

  private void nativeMappings() {
    long bytes =
        Math.min(
            recording.number(Attributes.NATIVE_MAPPED_BYTES, 0),
            recording.number(Attributes.MAPPED_RESIDENT_BYTES, Long.MAX_VALUE));
    // A database may map a small index of its log beside what it reads.
    if (bytes >= MIB) {
      found.add(
          new UnseenReads(
              Kind.NATIVE_MAPPINGS,
              bytes,
              weigh(bytes),
              "Native code has mapped files into memory, and its reads of them ("
                  + amount(bytes)
                  + ") went unseen",
              "No option records those. Turn the library's use of mmap off if it can be, and record with native=true."));
    }
  }

  private Weight weigh(long bytes) {
    if (footprint == 0 || (bytes >= MIB && (double) bytes >= MANY_PAGES * footprint)) {
      return Weight.GRAVE;
    }
    return (double) bytes >= FEW_PAGES * footprint ? Weight.NOTABLE : Weight.SLIGHT;
  }

  private static String amount(long bytes) {
    return bytes < MIB
        ? "under 1 MiB"
        : String.format(Locale.ROOT, "%,d MiB", Math.round((double) bytes / MIB));
  }
}
