/** Says what any policy of any size does with a stream. Internal. */
@NullMarked
package dev.hitcurve.replay;

import org.jspecify.annotations.NullMarked;
