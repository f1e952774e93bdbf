package dev.hitcurve.model.unseen;

/**
 * Reading of files that the agent did not see.
 *
 * @param bytes those that were read, or the size of what was mapped
 * @param finding a sentence without its full stop, which says what was missed
 * @param remedy a sentence that says how to see it
 */
public record UnseenReads(Kind kind, long bytes, Weight weight, String finding, String remedy) {
  /** How the files were read. */
  public enum Kind {
    NATIVE_READS,
    JAVA_MAPPINGS,
    NATIVE_MAPPINGS
  }

  /** What it means beside all that was recorded. */
  public enum Weight {
    SLIGHT,
    NOTABLE,
    /** No size can be given. */
    GRAVE
  }

  public boolean isGrave() {
    return weight == Weight.GRAVE;
  }

  public String sentences() {
    return finding + ". " + remedy;
  }
}
