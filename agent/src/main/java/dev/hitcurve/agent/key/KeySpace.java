package dev.hitcurve.agent.key;

/** The keys of one cache, as {@link KeyHasher} needs to know them. */
public interface KeySpace {
  long firstSalt();

  long secondSalt();

  /** Whether the cache compares keys with {@code ==}. */
  boolean hasIdentityKeys();

  /** Keys of this class may be merged. Each call for a class passes the same string. */
  void hashedByHashCode(String typeName);
}
