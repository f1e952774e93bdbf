/** Faster replays that give the same misses as a simple policy. Internal. */
@NullMarked
package dev.hitcurve.replay.policy.shortcut;

import org.jspecify.annotations.NullMarked;
