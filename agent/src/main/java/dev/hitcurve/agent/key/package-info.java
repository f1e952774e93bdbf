/** Turns a cache's key into the hash that stands for it in a trace. Internal. */
@NullMarked
package dev.hitcurve.agent.key;

import org.jspecify.annotations.NullMarked;
