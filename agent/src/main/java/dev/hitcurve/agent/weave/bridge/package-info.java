/** Makes hook methods callable from any class, and decides whose error one throws. Internal. */
@NullMarked
package dev.hitcurve.agent.weave.bridge;

import org.jspecify.annotations.NullMarked;
