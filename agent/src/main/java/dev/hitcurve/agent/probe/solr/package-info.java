/** Solr's caches. */
@NullMarked
package dev.hitcurve.agent.probe.solr;

import org.jspecify.annotations.NullMarked;
