/** The needed size over time, in words, as a table and in JSON. */
@NullMarked
package dev.hitcurve.report.period;

import org.jspecify.annotations.NullMarked;
