/** How many keys a stream has beyond those that were seen, and how often they come. Internal. */
@NullMarked
package dev.hitcurve.advice.steady.population;

import org.jspecify.annotations.NullMarked;
