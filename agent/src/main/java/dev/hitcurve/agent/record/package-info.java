/** A recording's streams and attributes, and the two threads that work on them. Internal. */
@NullMarked
package dev.hitcurve.agent.record;

import org.jspecify.annotations.NullMarked;
