/** What a cache hits once it has run for long on traffic like the recorded. Internal. */
@NullMarked
package dev.hitcurve.advice.steady;

import org.jspecify.annotations.NullMarked;
