/** Each command's result, in every form of output. Internal. */
@NullMarked
package dev.hitcurve.report;

import org.jspecify.annotations.NullMarked;
