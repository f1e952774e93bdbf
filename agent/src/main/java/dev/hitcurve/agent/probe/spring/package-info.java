/** Records or names the caches behind Spring's cache abstraction. Internal. */
@NullMarked
package dev.hitcurve.agent.probe.spring;

import org.jspecify.annotations.NullMarked;
