/** The parts of a report about devices, files and tiers. Internal. */
@NullMarked
package dev.hitcurve.report.storage;

import org.jspecify.annotations.NullMarked;
