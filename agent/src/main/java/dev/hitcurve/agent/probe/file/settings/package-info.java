/** The kernel's settings that decide what its page cache does. */
@NullMarked
package dev.hitcurve.agent.probe.file.settings;

import org.jspecify.annotations.NullMarked;
