/** Reads the keys, numbers, times and operations in a column. Internal. */
@NullMarked
package dev.hitcurve.input.format.table.column;

import org.jspecify.annotations.NullMarked;
