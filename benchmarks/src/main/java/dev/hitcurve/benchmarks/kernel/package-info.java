/** Holds the {@code linux} policy against what real kernels did under a memory limit. */
@NullMarked
package dev.hitcurve.benchmarks.kernel;

import org.jspecify.annotations.NullMarked;
