/** The parts of the watch command: its loop, its server and its page. */
@NullMarked
package dev.hitcurve.cli.watch;

import org.jspecify.annotations.NullMarked;
