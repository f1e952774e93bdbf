/** Groups of options that commands share. Internal. */
@NullMarked
package dev.hitcurve.cli.option;

import org.jspecify.annotations.NullMarked;
