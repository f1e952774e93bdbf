/** Reads traces while they are being written, and keeps their latest part. */
@NullMarked
package dev.hitcurve.input.follow;

import org.jspecify.annotations.NullMarked;
