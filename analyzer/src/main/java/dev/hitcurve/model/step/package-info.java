/** Steps, each an action and a dense key, in blocks that spill to disk. Internal. */
@NullMarked
package dev.hitcurve.model.step;

import org.jspecify.annotations.NullMarked;
