package dev.hitcurve.report.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.sizing.Cliff;
import dev.hitcurve.advice.sizing.Landmarks;
import dev.hitcurve.advice.sizing.Prediction;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.trust.Caveat;
import dev.hitcurve.advice.trust.Confidence;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.text.SizesText;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.ChainText;
import dev.hitcurve.report.wording.ConfidenceText;
import dev.hitcurve.report.wording.EvidenceText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.report.wording.Verdict;
import org.jspecify.annotations.Nullable;

/** The fields of a stream's JSON that say what to do, and how sure that is. */
public final class AdviceJson {
  private AdviceJson() {}

  static void write(ObjectNode node, StreamPhrases say, Description recording) {
    StreamAnalysis analysis = say.analysis();
    node.put("horizon", StreamPhrases.label(analysis.answer().horizon()))
        .put("verdict", Verdict.of(analysis))
        .put("mustKeepAll", analysis.mustKeepAll());
    ArrayNode advice = node.putArray("advice");
    analysis
        .advice()
        .forEach(each -> advice(advice.addObject(), new AdviceText(say, each), recording));
    var words = new ConfidenceText(say);
    confidence(node.putObject("confidence"), words, analysis.confidence());
    ArrayNode caveats = node.putArray("caveats");
    for (Caveat caveat : analysis.confidence().caveats()) {
      caveats
          .addObject()
          .put("kind", StreamPhrases.label(caveat.kind()))
          .put("text", words.caveat(caveat));
    }
    landmarks(node.putObject("landmarks"), say);
    steady(node.putObject("steady"), analysis);
    Json.optional(
        node,
        "behind",
        analysis.answer().chain(),
        (behind, place) -> chain(behind, new ChainText(say, place)));
    Json.optional(node, "expiryTable", analysis.answer().expiryTable(), AdviceJson::expiry);
  }

  static @Nullable Long rounded(@Nullable Double amount) {
    return amount == null ? null : (Long) Math.round(amount);
  }

  public static void point(ObjectNode node, Point point) {
    node.put("size", point.size()).put("hitRate", point.hitRate());
  }

  private static void advice(ObjectNode node, AdviceText text, Description recording) {
    Advice advice = text.advice();
    Capacity size = advice.size();
    node.put("kind", StreamPhrases.label(advice.kind()))
        .put("action", text.action())
        .put("headline", text.headline())
        .put("paste", Paste.line(text, recording));
    Libraries.FRAMEWORKS.forEach(
        framework ->
            framework
                .jsonField()
                .ifPresent(field -> node.put(field, Paste.setting(text, framework))));
    node.put("size", size == null ? null : (Long) size.limit())
        .put(
            "policy",
            advice.detail() instanceof Advice.OtherPolicy other ? other.policy().label() : null)
        .put("hitRateBefore", advice.before())
        .put("hitRate", advice.after())
        .put("hitRateLow", advice.band().low())
        .put("hitRateHigh", advice.band().high())
        .put("missesSaved", advice.saving().misses())
        .put("nanosSaved", rounded(advice.saving().nanos()))
        .put("bytesSaved", advice.saving().bytes());
    EvidenceText.of(text, recording).forEach(node.putArray("evidence")::add);
  }

  private static void confidence(ObjectNode node, ConfidenceText words, Confidence confidence) {
    SelfCheck check = confidence.check();
    ArrayNode causes =
        node.put("level", StreamPhrases.label(confidence.level()))
            .put("text", words.level())
            .put("refuted", confidence.isRefuted())
            .put("difference", check == null ? null : (Double) check.difference())
            .putArray("likelyCauses");
    Json.optional(
        node,
        "deviceCheck",
        confidence.kernel().device(),
        (entry, device) ->
            entry
                .put("pageCacheBytes", device.cacheBytes())
                .put("observedBytes", device.observedBytes())
                .put("predictedBytes", device.predictedBytes())
                .put("finding", StreamPhrases.label(device.finding())));
    if (check != null) {
      check
          .causes()
          .forEach(
              cause ->
                  causes
                      .addObject()
                      .put("kind", StreamPhrases.label(cause))
                      .put("text", words.cause(cause)));
    }
  }

  private static void landmarks(ObjectNode node, StreamPhrases say) {
    Landmarks landmarks = say.analysis().landmarks();
    boolean sized = !say.analysis().mustKeepAll();
    Json.optional(node, "knee", sized ? landmarks.knee() : null, AdviceJson::point);
    Json.optional(node, "leastMemory", sized ? landmarks.leastMemory() : null, AdviceJson::point);
    Json.optional(node, "nearCeiling", sized ? landmarks.nearCeiling() : null, AdviceJson::point);
    Point reached = landmarks.target();
    Json.optional(
        node,
        "target",
        sized ? say.analysis().goal().target() : null,
        (target, hitRate) ->
            target
                .put("hitRate", hitRate)
                .put("size", reached == null ? null : (Long) reached.size())
                .put(
                    "reason",
                    reached != null
                        ? null
                        : say.analysis().isRefuted()
                            ? Verdict.of(say.analysis())
                            : SizesText.unreachable(say)));
    ArrayNode cliffs = node.putArray("cliffs");
    for (Cliff cliff : landmarks.cliffs()) {
      ObjectNode entry = cliffs.addObject().put("ahead", cliff.ahead());
      point(entry.putObject("foot"), cliff.foot());
      point(entry.putObject("top"), cliff.top());
    }
  }

  private static void steady(ObjectNode node, StreamAnalysis analysis) {
    Prospect steady = analysis.answer().steady();
    ArrayNode points = node.put("ceiling", steady.ceiling()).putArray("points");
    for (Prediction point : steady.curve()) {
      if (point.size() > 0) {
        points
            .addObject()
            .put("size", point.size())
            .put("hitRate", point.hitRate())
            .put("low", point.band().low())
            .put("high", point.band().high())
            .put("extrapolated", point.extrapolated());
      }
    }
    Prediction ideal = analysis.idealIn(steady);
    node.putObject("idealSize")
        .put("size", ideal == null ? null : (Long) ideal.size())
        .put("hitRate", ideal == null ? null : (Double) ideal.hitRate())
        .put("atLeast", ideal != null && steady.atLeast());
  }

  private static void chain(ObjectNode node, ChainText text) {
    ChainPlace.Change change = text.place().change();
    node.put("stream", text.place().outer())
        .put("lookupShare", text.place().share())
        .put("assumedSize", change == null ? null : (Long) change.outerSize().limit())
        .put("lookupFactor", change == null ? null : (Double) change.traffic())
        .put("chainHitRate", text.together());
  }

  private static void expiry(ObjectNode node, ExpiryTable table) {
    ArrayNode sizes = node.putArray("sizes");
    table.sizes().forEach(size -> sizes.add(size.limit()));
    ArrayNode rows = node.putArray("rows");
    for (ExpiryTable.Row row : table.rows()) {
      ObjectNode entry =
          rows.addObject()
              .put("label", StreamPhrases.lifetime(row.expiry()))
              .put("current", row.factor() == 1)
              .put("afterWriteNanos", lifetime(row.expiry().afterWrite()))
              .put("afterAccessNanos", lifetime(row.expiry().afterAccess()))
              .put("ceiling", row.ceiling());
      row.hitRates().forEach(entry.putArray("hitRates")::add);
    }
  }

  private static @Nullable Long lifetime(long nanos) {
    return nanos == Expiry.NEVER ? null : (Long) nanos;
  }
}
