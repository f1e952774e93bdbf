package dev.hitcurve.report.wording;

import dev.hitcurve.advice.trust.DeviceCheck;
import dev.hitcurve.advice.trust.KernelCheck;
import dev.hitcurve.model.unseen.UnseenReads;
import dev.hitcurve.report.form.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the kernel's own counts say of the files, in words. */
record KernelCheckText(KernelCheck check) {
  /** Why there is no size, and what to do. */
  String refusal() {
    List<UnseenReads> grave = check.unseen().stream().filter(UnseenReads::isGrave).toList();
    return grave.isEmpty()
        ? "the replay does not reproduce what the kernel read under today's memory limit."
        : "much of the process's reading went unseen. "
            + grave.stream().map(UnseenReads::remedy).collect(Collectors.joining(" "));
  }

  /** The grounds for the confidence; empty if the kernel's counts give none. */
  Optional<String> grounds() {
    if (check.unseen().stream().anyMatch(UnseenReads::isGrave)) {
      return Optional.of("The trace holds only part of the reads.");
    }
    return Optional.ofNullable(check.device())
        .map(
            device ->
                switch (device.finding()) {
                  case AGREES -> comparison(device) + ".";
                  case UNCLEAR ->
                      comparison(device)
                          + ". The JVM's own files and its changing size leave that much open.";
                  case CACHED_BEFORE ->
                      "The files were cached outside today's memory limit, so the kernel's count of reads cannot check the replay.";
                  case DIFFERS, REFUTES -> "The replay does not match the kernel's count of reads.";
                });
  }

  String mismatch() {
    DeviceCheck device = Objects.requireNonNull(check.device());
    return comparison(device)
        + ". Likely cause: "
        + (device.observedBytes() > device.predictedBytes()
            ? "other processes or files compete for the page cache, or the device reads further ahead than the replay."
            : "some of the files are cached outside the limit, or the device reads less far ahead than the replay.")
        + " Record under another limit, and compare the kernel's figures.";
  }

  String unseen(UnseenReads.Kind kind) {
    UnseenReads unseen = check.unseen(kind);
    String finding = unseen.finding();
    return switch (unseen.weight()) {
      case GRAVE -> unseen.sentences();
      case NOTABLE -> finding + ", so the page cache may need more than this. " + unseen.remedy();
      case SLIGHT -> finding + ", which is little beside the rest. " + unseen.remedy();
    };
  }

  private static String comparison(DeviceCheck device) {
    return "Today's memory limit left about %s for the page cache. With that the replay reads %s from the device, and the kernel counted %s"
        .formatted(
            Numbers.bytes((double) device.cacheBytes()),
            Numbers.bytes((double) device.predictedBytes()),
            Numbers.bytes((double) device.observedBytes()));
  }
}
