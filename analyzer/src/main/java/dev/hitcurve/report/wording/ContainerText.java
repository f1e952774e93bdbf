package dev.hitcurve.report.wording;

import dev.hitcurve.advice.sizing.ContainerLimit;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The container's limit that leaves this many bytes for the page cache, and what it rests on. */
public record ContainerText(Description recording, long pageCacheBytes) {
  /**
   * Null if no limit is known to be safe, or today's is enough. Without its {@code -Xmx}, a JVM
   * would take a quarter of the new limit as its heap.
   */
  @Nullable String lines() {
    ContainerLimit limit = ContainerLimit.of(recording, pageCacheBytes);
    if (limit == null || limit.fitsIn(recording.number(Attributes.MEMORY_LIMIT_BYTES, 0))) {
      return null;
    }
    return "memory: %sMi  # %s heap%s%s + %s other JVM memory%s + %s page cache\n-Xmx%sm"
        .formatted(
            limit.total(),
            limit.heap(),
            term(limit.growth(), "cache growth"),
            term(limit.direct(), "direct buffers"),
            limit.other(),
            term(limit.neighbours(), "other processes"),
            limit.pageCache(),
            limit.heapOption());
  }

  /**
   * What the page cache costs, and the least that must be known of the sum, without a full stop.
   */
  public String price() {
    String memory = Numbers.count(ContainerLimit.mebibytes(pageCacheBytes)) + " MiB";
    ContainerLimit needed = ContainerLimit.of(recording, pageCacheBytes);
    Long limit = recording.number(Attributes.MEMORY_LIMIT_BYTES);
    if (needed == null) {
      return memory
          + " of memory"
          + (recording.number(Attributes.RESIDENT_BYTES) == null
              ? ""
              : " beside all that the JVM takes");
    }
    if (limit != null) {
      return "%s beside the JVM; today's memory limit of %s is %s"
          .formatted(
              memory,
              Numbers.bytes((double) limit),
              needed.fitsIn(limit) ? "enough" : "too little");
    }
    return memory
        + " beside the JVM"
        + (recording.number(Attributes.HEAP_OPTION_BYTES) == null
            ? ", which had no -Xmx, so the sum counts its default heap"
            : "");
  }

  List<String> evidence() {
    if (recording.number(Attributes.RESIDENT_BYTES) == null) {
      return List.of();
    }
    ContainerLimit needed = ContainerLimit.of(recording, pageCacheBytes);
    if (needed == null) {
      return List.of(
          "A container's limit must also cover the heap's maximum, which this trace does not have, and the JVM's other memory.");
    }
    List<String> sentences = new ArrayList<>();
    Long limit = recording.number(Attributes.MEMORY_LIMIT_BYTES);
    if (limit != null) {
      sentences.add(
          "Today's memory limit of %s is %s for that beside the JVM with a full heap."
              .formatted(
                  Numbers.bytes((double) limit), needed.fitsIn(limit) ? "enough" : "too little"));
    } else if (recording.number(Attributes.HEAP_OPTION_BYTES) == null) {
      sentences.add(defaultHeap(needed));
    }
    if (lines() != null) {
      sentences.add(
          "Add to the limit for "
              + (needed.neighbours() == 0 ? "other processes in the container, and for " : "")
              + "native memory"
              + (recording.number(Attributes.DIRECT_OPTION_BYTES) == null
                  ? " or direct buffers"
                  : "")
              + " that may grow beyond this recording.");
    }
    return sentences;
  }

  /** A heap that was nearly empty during the recording may still fill, so it is not cut here. */
  private String defaultHeap(ContainerLimit needed) {
    Long live = recording.number(Attributes.HEAP_LIVE_BYTES);
    return "The JVM had no -Xmx, and took its heap's maximum from this machine's memory"
        + (live == null ? "" : "; about " + Numbers.bytes((double) live) + " of it was live")
        + ". If you know that a smaller -Xmx will do, the limit is "
        + Numbers.threeDigits(ContainerLimit.PER_HEAP)
        + " times that, plus "
        + Numbers.count(needed.withoutHeap())
        + " MiB.";
  }

  private static String term(long mebibytes, String what) {
    return mebibytes == 0 ? "" : " + " + mebibytes + " " + what;
  }
}
