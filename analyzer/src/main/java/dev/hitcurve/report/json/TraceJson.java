package dev.hitcurve.report.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.UnreadStream;
import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.text.SummaryText;
import dev.hitcurve.report.wording.OriginText;
import dev.hitcurve.trace.Attributes;

/** One element of {@code traces} in the JSON of an analysis. */
public final class TraceJson {
  private TraceJson() {}

  public static void write(ObjectNode node, TraceAnalysis analysis) {
    Description recording = analysis.recording();
    node.put("name", analysis.trace())
        .put("application", recording.text(Attributes.APPLICATION))
        .put("durationNanos", analysis.durationNanos())
        .put("attached", recording.flag(Attributes.ATTACHED))
        .put("lostEvents", recording.number(Attributes.LOST_EVENTS, 0))
        .put("diskReadBytes", recording.number(Attributes.DISK_READ_BYTES))
        .put("unseenReadBytes", recording.number(Attributes.UNSEEN_READ_BYTES))
        .put("majorFaults", recording.number(Attributes.MAJOR_FAULTS))
        .put("residentBytes", recording.number(Attributes.RESIDENT_BYTES))
        .put("memoryLimitBytes", recording.number(Attributes.MEMORY_LIMIT_BYTES));
    ArrayNode unread = node.putArray("unreadStreams");
    for (UnreadStream stream : analysis.unread()) {
      unread
          .addObject()
          .put("name", stream.name())
          .put("kind", stream.kind().label())
          .put("puts", stream.puts())
          .put("builtAt", stream.description().text(Attributes.BUILT_AT));
    }
    analysis.mappedUnseen().forEach(node.putArray("mappedUnseen")::add);
    node.put("folded", OriginText.folded(analysis));
    SummaryText.notes(analysis).forEach(node.putArray("notes")::add);
    Json.optional(node, "budget", analysis.budget(), TraceJson::budget);
  }

  private static void budget(ObjectNode node, Budget budget) {
    ArrayNode shares =
        node.put("bytes", budget.bytes()).put("usedBytes", budget.usedBytes()).putArray("shares");
    for (Budget.Share share : budget.shares()) {
      shares
          .addObject()
          .put("stream", share.claim().stream().name())
          .put("size", share.size().size())
          .put("bytes", share.bytes())
          .put("hitRate", share.size().hitRate())
          .put("traffic", share.traffic())
          .put("missNanos", Math.round(share.missNanos()))
          .put("missNanosToday", AdviceJson.rounded(share.missNanosToday()))
          .put("missCostAssumed", share.claim().costs().missNanos() == null);
    }
    budget.leftOut().forEach(node.putArray("leftOut")::add);
  }
}
