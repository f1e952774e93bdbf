package dev.hitcurve.agent.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AutomatonTest {
  /** Pieces of a glob, each with its regular expression. */
  private static final String[][] PIECES = {
    {"a", "a"},
    {"b", "b"},
    {"𝄞", "𝄞"},
    {"a/", "a/"},
    {"?", "[^/]"},
    {"*a", "[^/]*a"},
    {"b*/", "b[^/]*/"},
    {"**b", ".*b"},
    {"**/", "(?:.*/)?"},
    {"[a-b]", "[a-b]"},
    {"[!a]", "[^a]"},
    {"[b-]", "[b\\-]"}
  };

  private static final String[] LETTERS = {"a", "a", "b", "b", "/", "-", "𝄞"};

  @Test
  void agreesWithRegularExpressions() {
    Random random = new Random(1);
    int matches = 0;
    for (int round = 0; round < 3_000; round++) {
      StringBuilder glob = new StringBuilder();
      StringBuilder regex = new StringBuilder();
      append(random, glob, regex, 2);
      Automaton automaton = new Automaton(glob.toString());
      Pattern pattern = Pattern.compile(regex.toString());
      for (int i = 0; i < 30; i++) {
        StringBuilder name = new StringBuilder();
        random.ints(random.nextInt(6), 0, LETTERS.length).forEach(n -> name.append(LETTERS[n]));
        boolean expected = pattern.matcher(name).matches();
        assertThat(automaton.accepts(name.toString())).as("%s %s", glob, name).isEqualTo(expected);
        matches += expected ? 1 : 0;
      }
    }
    assertThat(matches).isGreaterThan(3_000);
  }

  @Test
  void endsWhereBacktrackingWouldNot() {
    Automaton automaton = new Automaton("**/{a,*a}".repeat(30) + "b");
    String name = "a/".repeat(100_000) + "a";

    assertThat(automaton.accepts(name)).isFalse();
    assertThat(automaton.accepts(name + "b")).isTrue();
  }

  private static void append(Random random, StringBuilder glob, StringBuilder regex, int depth) {
    for (int pieces = random.nextInt(4); pieces > 0; pieces--) {
      if (depth > 0 && random.nextInt(4) == 0) {
        for (int choice = 0, choices = 1 + random.nextInt(3); choice < choices; choice++) {
          glob.append(choice == 0 ? "{" : ",");
          regex.append(choice == 0 ? "(?:" : "|");
          append(random, glob, regex, depth - 1);
        }
        glob.append('}');
        regex.append(')');
      } else {
        String[] piece = PIECES[random.nextInt(PIECES.length)];
        glob.append(piece[0]);
        regex.append(piece[1]);
      }
    }
  }
}
