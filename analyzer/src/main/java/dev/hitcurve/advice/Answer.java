package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.pages.PageCacheAnalysis;
import dev.hitcurve.advice.period.NeedOverTime;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.sizing.Rivals;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.replay.size.Capacity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's advice rests on, and the advice.
 *
 * @param prospect under the horizon
 * @param steady under the steady horizon, whichever the advice follows
 * @param elsewhere what the advised size would hit under the other horizon
 * @param policies for some sizes, what each policy of the sweeps hits under the horizon; empty
 *     unless the cache was warm, where the sweeps would mislead. NaN where that is unknown
 * @param askedSizes those that the user named
 * @param rivals null if no size is advised
 * @param chain null unless the cache is behind another
 * @param pageCache null unless a size can be advised for an application's files
 * @param overTime null unless a size can be advised from an hour or more of traffic
 * @param advice the most valuable first
 */
public record Answer(
    Horizon horizon,
    Prospect prospect,
    Prospect steady,
    @Nullable Double elsewhere,
    Map<Capacity, List<Double>> policies,
    List<Capacity> askedSizes,
    @Nullable Rivals rivals,
    @Nullable ExpiryTable expiryTable,
    @Nullable ChainPlace chain,
    @Nullable PageCacheAnalysis pageCache,
    @Nullable NeedOverTime overTime,
    List<Advice> advice) {}
