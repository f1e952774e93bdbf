package dev.hitcurve.input.format;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.hitcurve.input.format.binary.IntegerFormat;
import dev.hitcurve.input.format.binary.OracleGeneralFormat;
import dev.hitcurve.input.format.binary.RecordFormat;
import dev.hitcurve.input.format.binary.VscsiFormat;
import dev.hitcurve.input.format.jfr.JfrFormat;
import dev.hitcurve.input.format.log.LogFormat;
import dev.hitcurve.input.format.log.RedisMonitorFormat;
import dev.hitcurve.input.format.raw.Compression;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.reader.TraceFormat.Evidence;
import dev.hitcurve.input.format.strace.StraceFormat;
import dev.hitcurve.input.format.table.ArcFormat;
import dev.hitcurve.input.format.table.DelimitedFormat;
import dev.hitcurve.input.format.table.JsonLinesFormat;
import dev.hitcurve.input.format.table.PublishedFormat;
import dev.hitcurve.input.format.table.published.PublishedLayouts;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The input formats. */
public final class Formats {
  private static final List<TraceFormat> ALL =
      ImmutableList.<TraceFormat>builder()
          .add(
              new HctFormat(),
              new JfrFormat(),
              DelimitedFormat.TEXT,
              DelimitedFormat.CSV,
              DelimitedFormat.TSV,
              new JsonLinesFormat(),
              IntegerFormat.INT32,
              IntegerFormat.INT64,
              new OracleGeneralFormat(),
              new VscsiFormat(),
              new ArcFormat(),
              new StraceFormat(),
              LogFormat.ACCESS_LOG,
              LogFormat.BLKPARSE,
              new RedisMonitorFormat())
          .addAll(Lists.transform(PublishedLayouts.ALL, PublishedFormat::new))
          .build();

  /** Files that people mistake for traces, by their first bytes as Latin-1. */
  private static final Map<Pattern, String> NOT_TRACES =
      Map.of(
          start("PK\3\4.*"), "a zip archive or a workbook; unpack it, or save it as CSV",
          start("\u00d0\u00cf\21\u00e0.*"), "a workbook; save it as CSV",
          start(".{257}ustar.*"), "a tar archive; unpack it",
          start("PAR1\25.*"), "a Parquet file; export it as CSV",
          start("(?i)\\s*<(!doctype|html|\\?xml).*"),
              "a web page or XML, perhaps from a failed download",
          start("(\177ELF|\u00ca\u00fe\u00ba\u00be).*"), "a program",
          start("SQLite format 3\0.*"), "an SQLite database; export a table as CSV",
          start("(\7tae|eat\7).*"), "the raw output of blktrace; give what blkparse makes of it",
          start("(\4\"M\30|7z\u00bc\u00af).*"), "compressed with LZ4 or 7-Zip; decompress it",
          start("version https://git-lfs.*"), "a Git LFS pointer; run 'git lfs pull'");

  private Formats() {}

  private static Pattern start(String regex) {
    return Pattern.compile(regex, Pattern.DOTALL);
  }

  public static List<String> names() {
    return ALL.stream().map(TraceFormat::name).toList();
  }

  /** Takes {@code oracleGeneral} for {@code oracle-general}. */
  static TraceFormat named(String name) {
    return ALL.stream()
        .filter(format -> format.name().replace("-", "").equalsIgnoreCase(name.replace("-", "")))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "unknown format '" + name + "'; choose from " + String.join(", ", names())));
  }

  /** The one format with the most evidence. */
  static TraceFormat detect(FirstBytes sample, ReadOptions options) {
    refuseWhatIsNoTrace(sample.bytes());
    var byEvidence = new TreeMap<Evidence, List<TraceFormat>>();
    for (TraceFormat format : ALL) {
      Evidence evidence = format.evidence(sample, options);
      if (evidence == Evidence.SIGNATURE) {
        return format;
      }
      byEvidence.computeIfAbsent(evidence, unused -> new ArrayList<>()).add(format);
    }
    List<TraceFormat> best = byEvidence.lastEntry().getValue();
    if (best.size() == 1) {
      return best.get(0);
    }
    boolean unknownBinary = byEvidence.lastKey() == Evidence.NONE && !sample.isText();
    throw new InputException(
        "cannot tell the format"
            + (unknownBinary ? " of this binary data; if it is a trace," : ";")
            + " give --format with one of "
            + best.stream()
                .filter(format -> !unknownBinary || format instanceof RecordFormat)
                .map(TraceFormat::name)
                .collect(Collectors.joining(", ")));
  }

  private static void refuseWhatIsNoTrace(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 300), StandardCharsets.ISO_8859_1);
    NOT_TRACES.forEach(
        (signature, what) -> {
          if (signature.matcher(start).matches()) {
            throw new InputException("this is " + what);
          }
        });
    if (Compression.of(Arrays.copyOf(bytes, Compression.SIGNATURE_BYTES)) != null) {
      throw new InputException("this is compressed twice; decompress it once");
    }
  }
}
