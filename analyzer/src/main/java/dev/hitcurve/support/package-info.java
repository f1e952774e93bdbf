/** Units, progress, errors and threads, for every other package. Internal. */
@NullMarked
package dev.hitcurve.support;

import org.jspecify.annotations.NullMarked;
