/** What holds a Spring cache's entries, where that is no library with a probe of its own. */
@NullMarked
package dev.hitcurve.library.spring;

import org.jspecify.annotations.NullMarked;
