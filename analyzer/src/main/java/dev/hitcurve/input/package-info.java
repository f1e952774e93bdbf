/** Turns the events of any source into a loaded trace. Internal. */
@NullMarked
package dev.hitcurve.input;

import org.jspecify.annotations.NullMarked;
