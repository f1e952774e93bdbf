/** Policies by name, with their parameters. Internal. */
@NullMarked
package dev.hitcurve.replay.policy;

import org.jspecify.annotations.NullMarked;
