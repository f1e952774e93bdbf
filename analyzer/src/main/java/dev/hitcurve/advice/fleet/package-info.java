/** Several traces together: their spread, a shared cache, before and after. Internal. */
@NullMarked
package dev.hitcurve.advice.fleet;

import org.jspecify.annotations.NullMarked;
