/** Flight recordings. Internal. */
@NullMarked
package dev.hitcurve.input.format.jfr;

import org.jspecify.annotations.NullMarked;
