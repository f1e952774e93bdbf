/** What the probes of software that owns caches of a known library share. */
@NullMarked
package dev.hitcurve.agent.cache.host;

import org.jspecify.annotations.NullMarked;
