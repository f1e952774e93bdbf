/**
 * Records the {@code Map} in a field that {@code probe=} names, at the calls that are made on it.
 */
@NullMarked
package dev.hitcurve.agent.probe.method.field;

import org.jspecify.annotations.NullMarked;
