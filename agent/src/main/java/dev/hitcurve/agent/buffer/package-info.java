/**
 * Carries events from any number of application threads to the one that writes, in bounded memory.
 * Internal.
 */
@NullMarked
package dev.hitcurve.agent.buffer;

import org.jspecify.annotations.NullMarked;
