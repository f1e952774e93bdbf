package dev.hitcurve.advice.steady;

/**
 * What one key did during the recording. In each later round, a key of its pool does that again.
 */
final class Role {
  final int uses;
  final float first;
  final float last;
  final Pool pool;

  /** The key that has the role in the present round. */
  int key;

  Role(int uses, float first, float last, Pool pool) {
    this.uses = uses;
    this.first = first;
    this.last = last;
    this.pool = pool;
  }
}
