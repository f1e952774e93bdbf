/** Finds the files of rolling recordings, and joins them. */
@NullMarked
package dev.hitcurve.input.roll;

import org.jspecify.annotations.NullMarked;
