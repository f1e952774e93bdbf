package dev.hitcurve.agent.weave.classfile;

/** A hook does not fit this version of a class. */
public final class MisfitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MisfitException(String problem) {
    super(problem);
  }
}
