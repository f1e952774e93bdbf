/** Finds the rows of a table, and which column holds what. Internal. */
@NullMarked
package dev.hitcurve.input.format.table.layout;

import org.jspecify.annotations.NullMarked;
