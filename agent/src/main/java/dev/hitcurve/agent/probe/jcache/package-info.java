/** Records the caches of any JCache provider. Internal. */
@NullMarked
package dev.hitcurve.agent.probe.jcache;

import org.jspecify.annotations.NullMarked;
