package dev.hitcurve.report.brief;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.storage.device.Hardware;
import org.jspecify.annotations.Nullable;

/**
 * What the short report needs to know of the command that asked for it.
 *
 * @param sweeps whether sizes or policies were named, whose table it then shows
 * @param devices likewise for the hardware
 * @param again the command that analyzes the same trace; null if that is the one just typed
 */
public record Brevity(boolean sweeps, boolean devices, @Nullable String again) {
  public static Brevity of(AnalysisRequest request, @Nullable String again) {
    return new Brevity(
        !request.sizes().isEmpty() || !request.policies().isEmpty(),
        !request.hardware().equals(Hardware.DEFAULT),
        again);
  }
}
