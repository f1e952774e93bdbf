/** Follows each thread's calls, to tell what a call means from those around it. */
@NullMarked
package dev.hitcurve.agent.cache.habit;

import org.jspecify.annotations.NullMarked;
