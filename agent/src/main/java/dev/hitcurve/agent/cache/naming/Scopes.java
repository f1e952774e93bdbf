package dev.hitcurve.agent.cache.naming;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leaves the scope out of a name such as {@code books/filterCache} for as long as there is only
 * one. A stream answers to both forms.
 */
public final class Scopes {
  private final List<Description> shortened = new ArrayList<>();
  private @Nullable String first;
  private boolean several;

  public static String qualified(@Nullable String scope, String name) {
    return scope == null ? name : scope + "/" + name;
  }

  /** Takes a new stream that has a {@link #qualified} name. */
  public void add(Description stream, String scope) {
    first = first == null ? scope : first;
    several |= !scope.equals(first);
    String plain = nameOf(stream).substring(scope.length() + 1);
    if (!several) {
      rename(stream, plain);
      shortened.add(stream);
      return;
    }
    FormerNames.add(stream, plain);
    for (Description earlier : shortened) {
      rename(earlier, qualified(first, nameOf(earlier)));
    }
    shortened.clear();
  }

  private static void rename(Description stream, String name) {
    String before = nameOf(stream);
    stream.set(Attributes.NAME, name);
    FormerNames.add(stream, before);
  }

  private static String nameOf(Description stream) {
    return Objects.requireNonNull(stream.get(Attributes.NAME));
  }
}
