package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.replay.policy.PolicySpec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's advice rests on, and the advice.
 *
 * @param prospect under the horizon
 * @param steady under the steady horizon, whichever the advice follows
 * @param elsewhere what the advised size would hit under the other horizon
 * @param policies hit rates under the horizon at the sizes of the sweeps; empty unless the cache
 *     was warm, where the sweeps would mislead
 * @param advice the most valuable first
 */
public record Answer(
    Horizon horizon,
    Prospect prospect,
    Prospect steady,
    @Nullable Double elsewhere,
    Map<PolicySpec, List<Double>> policies,
    @Nullable ExpiryTable expiryTable,
    List<Advice> advice) {}
