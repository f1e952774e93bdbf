/**
 * Learns from the bytecode of a class's {@code equals} what makes two of its objects equal. The
 * {@link dev.hitcurve.agent.key.equality.Interpreter} follows every way through the method, with
 * symbols in place of the two objects. A hook waits for this, so it avoids lambdas and the
 * generated methods of records, which are slow to link. Internal.
 */
@NullMarked
package dev.hitcurve.agent.key.equality;

import org.jspecify.annotations.NullMarked;
