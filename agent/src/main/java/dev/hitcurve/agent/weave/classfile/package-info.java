/** Reads class files, and knows the instructions that depend on a type. Internal. */
@NullMarked
package dev.hitcurve.agent.weave.classfile;

import org.jspecify.annotations.NullMarked;
