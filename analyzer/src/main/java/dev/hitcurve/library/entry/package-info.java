/** One entry for each cache library and framework: its policy and its lines to paste. Internal. */
@NullMarked
package dev.hitcurve.library.entry;

import org.jspecify.annotations.NullMarked;
