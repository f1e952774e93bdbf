/** Predicts a cache that gets another's misses, for when that one has its advised size. */
@NullMarked
package dev.hitcurve.advice.chain;

import org.jspecify.annotations.NullMarked;
