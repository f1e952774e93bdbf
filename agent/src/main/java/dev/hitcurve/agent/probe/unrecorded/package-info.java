/** Names the cache libraries that are in use and have no probe. */
@NullMarked
package dev.hitcurve.agent.probe.unrecorded;

import org.jspecify.annotations.NullMarked;
