/** Output files, and what they may replace. Internal. */
@NullMarked
package dev.hitcurve.cli.output;

import org.jspecify.annotations.NullMarked;
