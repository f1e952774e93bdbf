package dev.hitcurve.agent.key;

import dev.hitcurve.agent.inspect.ClassFiles;
import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.key.equality.Comparison;
import dev.hitcurve.agent.key.equality.Equality;
import dev.hitcurve.agent.key.equality.Match;
import dev.hitcurve.agent.key.equality.Step;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A part of a key that {@code equals} compares: one of its fields, or a field of what that holds.
 */
final class Part {
  final Layout.Field field;
  final Comparison comparison;

  /** The further steps, whose fields depend on the class of the object that is met. */
  final Link[] links;

  Part(Equality equality, Match match) {
    field = Objects.requireNonNull(equality.fieldOf(match.path().get(0)));
    comparison = match.comparison();
    links = new Link[match.path().size() - 1];
    for (int i = 0; i < links.length; i++) {
      links[i] = new Link(match.path().get(i + 1));
    }
  }

  static final class Link extends ClassValue<Question<Optional<Layout.Field>>> {
    private final Step step;

    Link(Step step) {
      this.step = step;
    }

    /** Null if only the object's code could tell. */
    Layout.@Nullable Field fieldIn(Object owner) {
      return get(owner.getClass()).answer().orElse(null);
    }

    @Override
    protected Question<Optional<Layout.Field>> computeValue(Class<?> type) {
      return new WhichField(type, step);
    }
  }

  private static final class WhichField extends Question<Optional<Layout.Field>> {
    private final Class<?> type;
    private final Step step;

    WhichField(Class<?> type, Step step) {
      super(Optional.empty());
      this.type = type;
      this.step = step;
    }

    @Override
    Optional<Layout.Field> study(ClassFiles files) {
      return Optional.ofNullable(new Equality(type, files).fieldOf(step));
    }
  }
}
