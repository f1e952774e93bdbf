/** A simulated cache: a bound around a policy, and the loop that drives it. Internal. */
@NullMarked
package dev.hitcurve.replay.cache;

import org.jspecify.annotations.NullMarked;
