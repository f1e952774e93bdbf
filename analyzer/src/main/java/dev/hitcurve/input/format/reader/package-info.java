/** What a format implements, and what it reads with. Internal. */
@NullMarked
package dev.hitcurve.input.format.reader;

import org.jspecify.annotations.NullMarked;
