/** Trace files: the registry of formats, and their detection. Internal. */
@NullMarked
package dev.hitcurve.input.format;

import org.jspecify.annotations.NullMarked;
