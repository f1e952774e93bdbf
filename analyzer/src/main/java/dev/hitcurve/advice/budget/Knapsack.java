package dev.hitcurve.advice.budget;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks one option from each group so that the values add up to the most within a limit on the
 * costs. Nothing is assumed about the shape of a group, so an option beyond a cliff is found where
 * following the steepest slope would stop at its foot.
 */
final class Knapsack {
  /** Of the choices whose costs lie within the limit divided by this, only the best is followed. */
  private static final int RESOLUTION = 1 << 14;

  record Option(long cost, double value) {}

  private record Choice(long cost, double value, int option, @Nullable Choice earlier) {}

  private Knapsack() {}

  /** The index of the option for each group. Each group must have one that costs nothing. */
  static List<Integer> solve(List<List<Option>> groups, long limit) {
    List<Choice> frontier = List.of(new Choice(0, 0, -1, null));
    for (List<Option> group : groups) {
      frontier = extend(frontier, group, limit);
    }
    Deque<Integer> options = new ArrayDeque<>();
    for (Choice choice = frontier.get(frontier.size() - 1);
        choice.earlier() != null;
        choice = choice.earlier()) {
      options.addFirst(choice.option());
    }
    return List.copyOf(options);
  }

  /** The choices that no cheaper one equals, in order of cost. */
  private static List<Choice> extend(List<Choice> frontier, List<Option> group, long limit) {
    long width = limit / RESOLUTION + 1;
    @Nullable Choice[] best = new Choice[RESOLUTION + 1];
    for (Choice earlier : frontier) {
      for (int i = 0; i < group.size(); i++) {
        Option option = group.get(i);
        if (option.cost() <= limit - earlier.cost()) {
          long cost = earlier.cost() + option.cost();
          double value = earlier.value() + option.value();
          int slot = (int) ((cost + width - 1) / width);
          Choice rival = best[slot];
          if (rival == null
              || value > rival.value()
              || (value == rival.value() && cost < rival.cost())) {
            best[slot] = new Choice(cost, value, i, earlier);
          }
        }
      }
    }
    List<Choice> kept = new ArrayList<>();
    for (Choice choice : best) {
      if (choice != null
          && (kept.isEmpty() || choice.value() > kept.get(kept.size() - 1).value())) {
        kept.add(choice);
      }
    }
    return kept;
  }
}
