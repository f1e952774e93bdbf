/** The reading of files that a recording is known to lack. */
@NullMarked
package dev.hitcurve.model.unseen;

import org.jspecify.annotations.NullMarked;
