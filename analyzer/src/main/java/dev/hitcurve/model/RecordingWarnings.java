package dev.hitcurve.model;

import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the agent noted that bears on every result. */
public final class RecordingWarnings {
  /** The reasons for a stop that the user asked for. */
  private static final Set<String> AS_PLANNED =
      Set.of("its duration was over", "it was asked to stop");

  private RecordingWarnings() {}

  public static List<String> of(Descriptions descriptions) {
    Description recording = descriptions.recording();
    List<String> warnings = new ArrayList<>();
    long lost = recording.number(Attributes.LOST_EVENTS, 0);
    if (lost > 0) {
      warnings.add(
          String.format(
              Locale.ROOT, "the agent lost %,d events, so the hit rates may be wrong", lost));
    }
    String stopReason = recording.text(Attributes.STOP_REASON);
    if (stopReason != null && !AS_PLANNED.contains(stopReason)) {
      warnings.add("the recording stopped before the application did: " + stopReason);
    }
    recording
        .attributes()
        .forEach(
            (name, value) -> {
              if (name.startsWith(Attributes.WARNING_PREFIX)) {
                warnings.add(value);
              }
            });
    return warnings;
  }
}
