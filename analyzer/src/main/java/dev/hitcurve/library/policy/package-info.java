/** How each library evicts: the library itself, or a model of it. Internal. */
@NullMarked
package dev.hitcurve.library.policy;

import org.jspecify.annotations.NullMarked;
