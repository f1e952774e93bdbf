/** How hooks, which are static methods, find the recording that is under way. Internal. */
@NullMarked
package dev.hitcurve.agent.context;

import org.jspecify.annotations.NullMarked;
