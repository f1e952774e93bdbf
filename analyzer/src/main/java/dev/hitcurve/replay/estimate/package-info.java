/** Results that are not exact: those of samples, and bounds. Internal. */
@NullMarked
package dev.hitcurve.replay.estimate;

import org.jspecify.annotations.NullMarked;
