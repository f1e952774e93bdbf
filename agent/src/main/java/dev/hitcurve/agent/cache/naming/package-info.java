/** Which caches are one to their user, and what else their streams are called. */
@NullMarked
package dev.hitcurve.agent.cache.naming;

import org.jspecify.annotations.NullMarked;
