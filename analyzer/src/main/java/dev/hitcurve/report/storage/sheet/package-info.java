/** Tables about storage, each defined once for the terminal, JSON and CSV. Internal. */
@NullMarked
package dev.hitcurve.report.storage.sheet;

import org.jspecify.annotations.NullMarked;
