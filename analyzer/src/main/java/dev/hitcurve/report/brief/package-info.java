/** The report that fits one screen: what to change, and what could make that wrong. */
@NullMarked
package dev.hitcurve.report.brief;

import org.jspecify.annotations.NullMarked;
