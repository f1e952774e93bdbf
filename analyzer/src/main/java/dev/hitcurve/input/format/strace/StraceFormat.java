package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** The output of {@code strace -f -y}, with or without times, from a file or standard error. */
public final class StraceFormat implements TraceFormat {
  @Override
  public String name() {
    return "strace";
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.PAGES);
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (!sample.isText() || !options.table().equals(TableOptions.DETECTED)) {
      return Evidence.NONE;
    }
    List<String> lines = sample.firstLines(20);
    long calls = lines.stream().filter(StraceLog::looksLikeCall).count();
    return Evidence.SHAPE.onlyIf(calls > 0 && 3 * calls >= lines.size());
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    ImportedFiles.describeStream(input, sink);
    var processes = new Processes();
    var calls = new SystemCalls(new Transfers(sink), processes);
    var log = new StraceLog(processes, calls);
    input.readLines(line -> log.read(line.text()));
    if (log.isInsideLine()) {
      input.warn("the log ends in the middle of a call, which was left out");
    }
    calls.reportDoubts(input);
  }
}
