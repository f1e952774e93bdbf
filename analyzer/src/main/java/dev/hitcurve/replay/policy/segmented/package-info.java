/** Policies that move keys between several lists. Internal. */
@NullMarked
package dev.hitcurve.replay.policy.segmented;

import org.jspecify.annotations.NullMarked;
