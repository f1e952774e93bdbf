/** Lookups that wait to be numbered together. */
@NullMarked
package dev.hitcurve.input.batch;

import org.jspecify.annotations.NullMarked;
