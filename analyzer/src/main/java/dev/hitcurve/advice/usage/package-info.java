/** Advice beside the size: policy, expiry, scans and unfilled lookups. Internal. */
@NullMarked
package dev.hitcurve.advice.usage;

import org.jspecify.annotations.NullMarked;
