/**
 * What a sample of the events tells about a stream: miss cost, call sites and entry size. Hooks
 * pick the sample, and the profiling thread works on it. Internal.
 */
@NullMarked
package dev.hitcurve.agent.profile;

import org.jspecify.annotations.NullMarked;
