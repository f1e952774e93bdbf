/** Cache libraries that one short {@link dev.hitcurve.agent.probe.recipe.Recipe} describes. */
@NullMarked
package dev.hitcurve.agent.probe.recipe;

import org.jspecify.annotations.NullMarked;
