package dev.hitcurve.agent.key.equality;

import java.util.Objects;

/**
 * One step from an object to a part of it: a field, or a method that may be a field's getter.
 *
 * @param owner the internal name of the class in which the code looks for it
 */
public record Step(String owner, String name, String descriptor) {
  static final Step CLASS = new Step("java/lang/Object", "getClass", "()Ljava/lang/Class;");
  static final Step HASH_CODE = new Step("java/lang/Object", "hashCode", "()I");

  boolean isMethod() {
    return descriptor.charAt(0) == '(';
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Step step
        && name.equals(step.name)
        && owner.equals(step.owner)
        && descriptor.equals(step.descriptor);
  }

  @Override
  public int hashCode() {
    return Objects.hash(owner, name);
  }
}
