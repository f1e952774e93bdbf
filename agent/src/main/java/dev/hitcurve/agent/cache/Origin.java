package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.cache.naming.Tenure;
import dev.hitcurve.agent.profile.CallSite;
import org.jspecify.annotations.Nullable;

/** Where a cache comes from, and what others call it. The profiling thread names it by this. */
final class Origin {
  /** The name that a cache has in a library that wraps it. */
  record Alias(String name, String library) {}

  final String className;

  /** Whether a hook saw its constructor. */
  volatile boolean built;

  /** Whether it may have entries that the trace does not show. */
  volatile boolean warm;

  /** Its own library's name for it, if that was seen as it was built. */
  volatile @Nullable String name;

  final Tenure tenure = new Tenure();

  /** The software that the cache belongs to. */
  volatile Host.@Nullable Claim claim;

  /** Whether another has taken its place, and whether it never served before that. */
  volatile boolean replaced;

  volatile boolean closedUnused;

  /** Whether it carries on another's stream, with none of that one's entries. */
  volatile boolean startsOver;

  /** Whether its host has had its say about its settings. */
  boolean claimRead;

  CallSite site = CallSite.UNKNOWN;
  @Nullable Alias alias;

  /** Whether a layer above it is recorded in its place. */
  boolean muted;

  Origin(String className) {
    this.className = className;
  }
}
