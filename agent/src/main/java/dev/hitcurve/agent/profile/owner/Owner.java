package dev.hitcurve.agent.profile.owner;

import org.jspecify.annotations.Nullable;

/**
 * Whose a class is. Where nothing tells, it is neither the user's nor a dependency's.
 *
 * @param dependency the artifact, as a user would look for it
 */
public record Owner(boolean isUser, @Nullable String dependency) {
  static final Owner USER = new Owner(true, null);
  static final Owner UNKNOWN = new Owner(false, null);

  static Owner dependency(String artifact) {
    return new Owner(false, artifact);
  }
}
