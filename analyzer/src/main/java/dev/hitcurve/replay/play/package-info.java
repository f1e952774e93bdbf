/** Plays steps through one cache, and tells its misses apart. Internal. */
@NullMarked
package dev.hitcurve.replay.play;

import org.jspecify.annotations.NullMarked;
