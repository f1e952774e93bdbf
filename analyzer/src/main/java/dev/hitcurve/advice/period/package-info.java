/** How the size that a cache needs moves over hours, and when it is greatest. */
@NullMarked
package dev.hitcurve.advice.period;

import org.jspecify.annotations.NullMarked;
