/** How far the results can be believed. Internal. */
@NullMarked
package dev.hitcurve.advice.trust;

import org.jspecify.annotations.NullMarked;
