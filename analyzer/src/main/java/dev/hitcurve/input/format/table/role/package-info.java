/** Works out what each column of a table means. */
@NullMarked
package dev.hitcurve.input.format.table.role;

import org.jspecify.annotations.NullMarked;
