/** Formats of equal binary records. Internal. */
@NullMarked
package dev.hitcurve.input.format.binary;

import org.jspecify.annotations.NullMarked;
