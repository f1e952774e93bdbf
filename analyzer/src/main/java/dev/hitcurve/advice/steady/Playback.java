package dev.hitcurve.advice.steady;

import dev.hitcurve.model.References;
import dev.hitcurve.replay.result.MissObserver;
import java.util.function.Consumer;

/**
 * The replay that a predicted hit rate comes from, for those who need its misses.
 *
 * @param share the part of all keys that the stream follows
 * @param settledFrom the position of the first step that counts
 * @param recordedKeys whether the keys are the trace's own
 */
public record Playback(
    References stream,
    double share,
    long settledFrom,
    boolean recordedKeys,
    Consumer<MissObserver> replay) {}
