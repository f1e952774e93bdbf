/** Tells the user's own classes from those of their dependencies. */
@NullMarked
package dev.hitcurve.agent.profile.owner;

import org.jspecify.annotations.NullMarked;
