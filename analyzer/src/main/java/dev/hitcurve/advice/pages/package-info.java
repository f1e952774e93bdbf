/** What the page cache's size means for the device, and for the readers of a log. */
@NullMarked
package dev.hitcurve.advice.pages;

import org.jspecify.annotations.NullMarked;
