/** Turns what the agent saw of a cache's habits into steps that hold at any size. */
@NullMarked
package dev.hitcurve.input.habit;

import org.jspecify.annotations.NullMarked;
