/** Records Ehcache 3's caches. Internal. */
@NullMarked
package dev.hitcurve.agent.probe.ehcache;

import org.jspecify.annotations.NullMarked;
