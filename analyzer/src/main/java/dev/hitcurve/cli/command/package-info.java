/** One class for each command. Internal. */
@NullMarked
package dev.hitcurve.cli.command;

import org.jspecify.annotations.NullMarked;
