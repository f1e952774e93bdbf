/** Cache sizes, as users give them and as replays take them. Internal. */
@NullMarked
package dev.hitcurve.replay.size;

import org.jspecify.annotations.NullMarked;
