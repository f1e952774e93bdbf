/** The sentences that the terminal, JSON and HTML share. Internal. */
@NullMarked
package dev.hitcurve.report.wording;

import org.jspecify.annotations.NullMarked;
