package dev.hitcurve.agent.weave.bridge;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a hook method out of the compiled code of the methods that call it, which could otherwise
 * grow too large to be inlined in turn. It has no effect on a call from the agent's own code.
 *
 * <pre>{@code
 * static boolean leavesPage(Object input, long address) { ... }
 *
 * @Outlined(when = "leavesPage")
 * static void read(Object input, long address) { ... }
 * }</pre>
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Outlined {
  /**
   * A method of the same class that takes the same parameters, or the first few of them, and
   * returns a boolean. It is inlined, and unless it says true the hook is skipped, and its result
   * is zero or null. If its result and first parameter are both a {@code long}, that is returned.
   */
  String when() default "";
}
