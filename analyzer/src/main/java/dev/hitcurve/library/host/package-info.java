/** Software that owns caches of a known library, and has its own settings for them. */
@NullMarked
package dev.hitcurve.library.host;

import org.jspecify.annotations.NullMarked;
