package dev.hitcurve.agent.probe.method;

/** How a class that has a method of the probed name is related to the probed class. */
enum Kinship {
  /** It is that class or a subtype, so every call counts. */
  HEIR,

  /** An heir may inherit the method, or nobody can tell. So each call's receiver decides. */
  DONOR,

  /** It gets no hooks. */
  STRANGER
}
