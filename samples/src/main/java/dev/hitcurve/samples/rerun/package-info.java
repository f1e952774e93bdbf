/** Caches as people use them, for holding predictions to a long rerun. */
@NullMarked
package dev.hitcurve.samples.rerun;

import org.jspecify.annotations.NullMarked;
