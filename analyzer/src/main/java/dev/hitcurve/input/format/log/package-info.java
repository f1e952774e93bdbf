/** The logs of servers and of the block layer. */
@NullMarked
package dev.hitcurve.input.format.log;

import org.jspecify.annotations.NullMarked;
