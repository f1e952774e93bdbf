/** The figures of a watch, for a terminal and for a pipe. */
@NullMarked
package dev.hitcurve.report.live;

import org.jspecify.annotations.NullMarked;
