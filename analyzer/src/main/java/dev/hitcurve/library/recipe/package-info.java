/** The libraries and engines that the agent knows by a recipe. */
@NullMarked
package dev.hitcurve.library.recipe;

import org.jspecify.annotations.NullMarked;
