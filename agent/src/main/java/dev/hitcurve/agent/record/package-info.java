/** A recording's streams and attributes, and the profiling thread that works on them. Internal. */
@NullMarked
package dev.hitcurve.agent.record;

import org.jspecify.annotations.NullMarked;
