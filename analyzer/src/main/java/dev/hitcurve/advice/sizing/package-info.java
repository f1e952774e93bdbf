/** The curve of a cache, and the size to give it. Internal. */
@NullMarked
package dev.hitcurve.advice.sizing;

import org.jspecify.annotations.NullMarked;
