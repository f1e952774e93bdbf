/** The writer's thread: it empties the buffer into the trace, and keeps the limits. Internal. */
@NullMarked
package dev.hitcurve.agent.write;

import org.jspecify.annotations.NullMarked;
