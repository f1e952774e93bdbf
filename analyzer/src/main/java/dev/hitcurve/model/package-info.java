/** A loaded trace: its streams, and what it says about them. Internal. */
@NullMarked
package dev.hitcurve.model;

import org.jspecify.annotations.NullMarked;
