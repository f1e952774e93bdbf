package dev.hitcurve.benchmarks.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the {@code linux} policy to what real kernels did, at the errors that the docs publish. */
class KernelTableIT {
  @Test
  void thePolicyIsCloseToEveryMeasuredRow() throws IOException {
    // The older kernel's rows would replay nearly all of these once more.
    List<Comparison> rows =
        Comparison.of(
            Measurement.readAll(Measurement.TABLE).stream()
                .filter(row -> row.kernel().release().startsWith("6.12."))
                .toList());

    assertThat(rows).extracting(row -> row.real().workload()).containsAll(Workloads.names());
    assertThat(rows).filteredOn(row -> row.error() > 6 || row.bytesError() > 0.26).isEmpty();
    KernelAccuracy.Errors errors = KernelAccuracy.Errors.of(rows);
    assertThat(errors.points().getAverage()).isLessThan(0.6);
    assertThat(errors.bytes().getAverage()).isLessThan(0.03);
  }
}
