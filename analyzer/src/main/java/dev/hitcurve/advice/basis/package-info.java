/**
 * What every advisor starts from and ends in: the real cache, its costs, and a change to it.
 * Internal.
 */
@NullMarked
package dev.hitcurve.advice.basis;

import org.jspecify.annotations.NullMarked;
