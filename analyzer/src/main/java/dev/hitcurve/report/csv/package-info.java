/** Reports as CSV. Internal. */
@NullMarked
package dev.hitcurve.report.csv;

import org.jspecify.annotations.NullMarked;
