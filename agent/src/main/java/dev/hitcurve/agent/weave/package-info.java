/**
 * Puts calls to a probe's hook methods into other classes. It needs no new members, so it also
 * works on classes that are already loaded, and it loads no class of the application. Internal.
 */
@NullMarked
package dev.hitcurve.agent.weave;

import org.jspecify.annotations.NullMarked;
