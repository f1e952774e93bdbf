/** Infinispan's embedded caches. */
@NullMarked
package dev.hitcurve.agent.probe.infinispan;

import org.jspecify.annotations.NullMarked;
