/** The page cache's own part of an analysis, as text and JSON. */
@NullMarked
package dev.hitcurve.report.pages;

import org.jspecify.annotations.NullMarked;
