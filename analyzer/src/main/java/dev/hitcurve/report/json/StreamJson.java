package dev.hitcurve.report.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.Provenance;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.usage.ReuseTimes;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.pages.PageCacheJson;
import dev.hitcurve.report.period.NeedJson;
import dev.hitcurve.report.period.NeedText;
import dev.hitcurve.report.storage.StorageJson;
import dev.hitcurve.report.text.CostText;
import dev.hitcurve.report.wording.CallSite;
import dev.hitcurve.report.wording.OriginText;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.trace.Attributes;

/** One element of {@code streams} in the JSON of an analysis. */
public final class StreamJson {
  private StreamJson() {}

  public static void write(ObjectNode node, TraceAnalysis trace, StreamAnalysis analysis) {
    StreamSummary stream = analysis.stream();
    OperatingPoint today = analysis.today();
    Json.stream(node, trace.trace(), stream)
        .put("library", stream.description().text(Attributes.LIBRARY))
        .put("policy", analysis.policy().label())
        .put("builtAt", stream.description().text(Attributes.BUILT_AT))
        .put("dependency", new Provenance(stream.description()).dependency())
        .put("userFrame", new Provenance(stream.description()).userFrame())
        .put("ownership", OriginText.ownership(stream.description()))
        .put("folded", trace.folds(analysis))
        .put("ceiling", analysis.ceiling().hitRate())
        .put("configuredSize", today == null ? null : (Long) today.size())
        .put("observedHitRate", analysis.observedHitRate())
        .put("predictedHitRate", analysis.predictedHitRate())
        .put("hitRateToday", analysis.hitRateToday())
        .put("startsWarm", analysis.startsWarm());
    stream.description().otherNames().forEach(node.putArray("otherNames")::add);
    AdviceJson.write(node, new StreamPhrases(analysis), trace.recording());
    Json.optional(node, "today", today, (entry, point) -> point(entry, stream, point));
    OperatingPoint ideal = analysis.ideal();
    if (ideal == null) {
      node.putObject("idealSize").putNull("size").putNull("hitRate");
    } else {
      point(node.putObject("idealSize"), stream, ideal);
    }
    reuseTimes(node.putObject("reuseTime"), analysis.reuseTimes());
    costs(node, analysis);
    Json.sweeps(node, stream, analysis.sweeps());
    Json.optional(node, "pageCache", analysis.answer().pageCache(), PageCacheJson::write);
    Json.optional(
        node,
        "needOverTime",
        NeedText.of(new StreamPhrases(analysis)).orElse(null),
        NeedJson::write);
    StorageJson.write(node, analysis.storage());
  }

  private static void point(ObjectNode node, StreamSummary stream, OperatingPoint point) {
    Json.result(node, stream.unit(point.result().capacity()), point.result())
        .put("avoidableMisses", point.avoidableMisses());
  }

  private static void costs(ObjectNode node, StreamAnalysis analysis) {
    Json.optional(
        node,
        "missCost",
        analysis.costs().recordedMisses(),
        (entry, times) ->
            entry
                .put("count", times.getTotalCount())
                .put("meanNanos", Math.round(times.getMean()))
                .put("p50Nanos", CostText.percentile(times, 50))
                .put("p90Nanos", CostText.percentile(times, 90))
                .put("p99Nanos", CostText.percentile(times, 99)));
    Costs costs = analysis.costs();
    Long bytes = costs.bytesPerEntry();
    ArrayNode sites =
        node.put("bytesPerEntry", bytes)
            .put(
                "bytesPerEntryLow",
                bytes == null ? null : (Long) Math.round(costs.leastFactor() * (double) bytes))
            .put(
                "bytesPerEntryHigh",
                bytes == null ? null : (Long) Math.round(costs.mostFactor() * (double) bytes))
            .putArray("callSites");
    for (CallSite site : CallSite.of(analysis.stream().description())) {
      sites.addObject().put("frame", site.frame()).put("samples", site.samples());
    }
  }

  private static void reuseTimes(ObjectNode node, ReuseTimes times) {
    node.put("unit", times.inNanos() ? "nanoseconds" : "references");
    for (double percentile : ReuseTimes.PERCENTILES) {
      node.put(
          "p" + Numbers.threeDigits(percentile).replace(".", ""),
          times.isEmpty() ? null : (Long) times.at(percentile));
    }
  }
}
