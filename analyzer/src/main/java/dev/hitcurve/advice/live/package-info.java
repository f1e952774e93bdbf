/** Turns a cache's endless replays into predicted misses and advice. */
@NullMarked
package dev.hitcurve.advice.live;

import org.jspecify.annotations.NullMarked;
