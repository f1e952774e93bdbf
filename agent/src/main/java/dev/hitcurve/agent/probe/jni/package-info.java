/**
 * File I/O of native libraries: how much of it goes unseen, and with {@code native=true} its calls.
 */
@NullMarked
package dev.hitcurve.agent.probe.jni;

import org.jspecify.annotations.NullMarked;
