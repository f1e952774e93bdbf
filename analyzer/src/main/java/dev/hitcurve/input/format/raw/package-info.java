/** Bytes, lines and fields, before they have a meaning. Internal. */
@NullMarked
package dev.hitcurve.input.format.raw;

import org.jspecify.annotations.NullMarked;
