/**
 * Looks into the application's objects without running its code, which includes that of its class
 * loaders. Internal.
 */
@NullMarked
package dev.hitcurve.agent.inspect;

import org.jspecify.annotations.NullMarked;
