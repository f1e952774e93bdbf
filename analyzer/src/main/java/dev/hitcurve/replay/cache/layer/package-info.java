/** Expiry and sets, in front of any cache. Internal. */
@NullMarked
package dev.hitcurve.replay.cache.layer;

import org.jspecify.annotations.NullMarked;
