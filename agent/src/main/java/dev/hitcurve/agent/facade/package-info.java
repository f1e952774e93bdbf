/**
 * What the probes share whose caches are known by a public type and recorded at its methods.
 * Internal.
 */
@NullMarked
package dev.hitcurve.agent.facade;

import org.jspecify.annotations.NullMarked;
