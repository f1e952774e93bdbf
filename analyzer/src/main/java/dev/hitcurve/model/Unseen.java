package dev.hitcurve.model;

import dev.hitcurve.trace.Attributes;
import java.util.List;

/** What a recording says about the caches that it does not hold, in words. */
public record Unseen(Description recording) {
  public static final String WHY_ONLY_WRITES =
      "the recording may have ended before the reads began, or they take a way that the agent does"
          + " not see, such as iteration";

  /** A sentence for each cache library that was in use, and that the agent has no probe for. */
  public List<String> libraries() {
    return recording.attributes().entrySet().stream()
        .filter(attribute -> attribute.getKey().startsWith(Attributes.UNRECORDED_PREFIX))
        .filter(attribute -> !attribute.getValue().isEmpty())
        .map(
            attribute ->
                ("%s is in use, and calls that go straight to it are not recorded."
                        + " To see its lookups, record again with --agent 'probe=%s'.")
                    .formatted(
                        attribute.getKey().substring(Attributes.UNRECORDED_PREFIX.length()),
                        attribute.getValue().replace("'", "'\\''")))
        .toList();
  }

  /** The likely reason why no cache was seen in use. */
  public String whyNoCaches() {
    String selected = recording.text(Attributes.SELECTED_CACHES);
    if (selected != null) {
      return selected.equals("none")
          ? "the agent's option caches=none left caches out"
          : "no cache that was used matches the agent's option caches=" + selected;
    }
    String unknown =
        "no cache library that the agent knows. For a cache of its own making,"
            + " record again with --agent 'probe=CLASS#FIELD' for a Map, or 'probe=CLASS#METHOD'";
    return recording.flag(Attributes.ATTACHED)
        ? "the application was idle while it was recorded, or it uses " + unknown
        : "the application probably uses " + unknown;
  }

  /** The likely reason why a trace has nothing to replay. */
  String whyNoLookups(List<References> streams) {
    List<String> written =
        streams.stream()
            .filter(stream -> stream.kind() == StreamKind.CACHE)
            .map(References::name)
            .limit(3)
            .toList();
    if (!libraries().isEmpty()) {
      return String.join(" ", libraries());
    } else if (!written.isEmpty()) {
      return "only changes were seen, as in " + String.join(", ", written) + ": " + WHY_ONLY_WRITES;
    }
    return recording.text(Attributes.SALT_ID) == null
        ? "the input, or the part of it that the options select, is empty or only has writes"
        : whyNoCaches();
  }
}
