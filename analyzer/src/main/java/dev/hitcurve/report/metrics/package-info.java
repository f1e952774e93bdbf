/** The figures of a watch, for Prometheus. */
@NullMarked
package dev.hitcurve.report.metrics;

import org.jspecify.annotations.NullMarked;
