/** What loading has found out about the way that caches are used. */
@NullMarked
package dev.hitcurve.model.habit;

import org.jspecify.annotations.NullMarked;
