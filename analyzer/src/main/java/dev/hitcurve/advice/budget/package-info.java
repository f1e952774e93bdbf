/** Splits memory among the caches of one JVM. Internal. */
@NullMarked
package dev.hitcurve.advice.budget;

import org.jspecify.annotations.NullMarked;
