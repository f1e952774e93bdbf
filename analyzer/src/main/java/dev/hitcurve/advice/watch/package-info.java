/** Follows running applications, and keeps the counters of their caches. */
@NullMarked
package dev.hitcurve.advice.watch;

import org.jspecify.annotations.NullMarked;
