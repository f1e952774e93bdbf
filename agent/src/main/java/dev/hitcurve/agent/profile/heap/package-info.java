/** Counts a cache's entries, and measures the heap that they take. Internal. */
@NullMarked
package dev.hitcurve.agent.profile.heap;

import org.jspecify.annotations.NullMarked;
