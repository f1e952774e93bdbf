/** The parts of a report in JSON. Internal. */
@NullMarked
package dev.hitcurve.report.json;

import org.jspecify.annotations.NullMarked;
