/** Hibernate's second-level cache. */
@NullMarked
package dev.hitcurve.agent.probe.hibernate;

import org.jspecify.annotations.NullMarked;
