/** Standard output, standard error and exit codes. Internal. */
@NullMarked
package dev.hitcurve.cli.console;

import org.jspecify.annotations.NullMarked;
