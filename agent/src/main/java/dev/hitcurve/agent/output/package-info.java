/** Names, creates and guards the trace's file. Internal. */
@NullMarked
package dev.hitcurve.agent.output;

import org.jspecify.annotations.NullMarked;
