/** Policies that keep their keys in one order. Internal. */
@NullMarked
package dev.hitcurve.replay.policy.simple;

import org.jspecify.annotations.NullMarked;
