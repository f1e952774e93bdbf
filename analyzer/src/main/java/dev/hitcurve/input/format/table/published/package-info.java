/** The layouts of published traces, as data. */
@NullMarked
package dev.hitcurve.input.format.table.published;

import org.jspecify.annotations.NullMarked;
