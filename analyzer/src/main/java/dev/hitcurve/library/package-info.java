/** The registries of cache libraries and of all policies. Internal. */
@NullMarked
package dev.hitcurve.library;

import org.jspecify.annotations.NullMarked;
