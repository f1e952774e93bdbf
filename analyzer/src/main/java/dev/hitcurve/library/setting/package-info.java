/** Settings that take more than a number to write down. */
@NullMarked
package dev.hitcurve.library.setting;

import org.jspecify.annotations.NullMarked;
