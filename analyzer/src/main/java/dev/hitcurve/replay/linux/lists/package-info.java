/** The kernel's two ways to choose the page to evict. */
@NullMarked
package dev.hitcurve.replay.linux.lists;

import org.jspecify.annotations.NullMarked;
