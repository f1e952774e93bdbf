/** The memory, CPU, delay and truth of {@code hitcurve watch}. */
@NullMarked
package dev.hitcurve.benchmarks.watch;

import org.jspecify.annotations.NullMarked;
