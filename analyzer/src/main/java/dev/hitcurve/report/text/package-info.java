/** The parts of a report on a terminal. Internal. */
@NullMarked
package dev.hitcurve.report.text;

import org.jspecify.annotations.NullMarked;
