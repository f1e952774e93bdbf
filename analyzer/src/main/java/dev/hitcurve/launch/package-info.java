/** Starts a JVM under the agent or attaches to one, and fetches its trace. Internal. */
@NullMarked
package dev.hitcurve.launch;

import org.jspecify.annotations.NullMarked;
