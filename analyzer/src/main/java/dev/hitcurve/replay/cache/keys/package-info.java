/** Lists, heaps and counters over dense keys, for policies to build on. Internal. */
@NullMarked
package dev.hitcurve.replay.cache.keys;

import org.jspecify.annotations.NullMarked;
