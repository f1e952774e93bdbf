/** What one replay yields. Internal. */
@NullMarked
package dev.hitcurve.replay.result;

import org.jspecify.annotations.NullMarked;
