/** Replays that go on for ever in bounded memory, at multiples of a cache's size. */
@NullMarked
package dev.hitcurve.replay.live;

import org.jspecify.annotations.NullMarked;
