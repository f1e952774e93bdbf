/** The analysis of each stream in a trace, and requirements on it. Internal. */
@NullMarked
package dev.hitcurve.advice;

import org.jspecify.annotations.NullMarked;
