/** What {@code convert} writes. Internal. */
@NullMarked
package dev.hitcurve.export;

import org.jspecify.annotations.NullMarked;
