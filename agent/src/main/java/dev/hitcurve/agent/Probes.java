package dev.hitcurve.agent;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.probe.caffeine.CaffeineProbe;
import dev.hitcurve.agent.probe.facade.FacadeProbe;
import dev.hitcurve.agent.probe.file.FileProbe;
import dev.hitcurve.agent.probe.guava.GuavaProbe;
import dev.hitcurve.agent.probe.linkedmap.LinkedMapProbe;
import dev.hitcurve.agent.probe.mapped.MappedProbe;
import dev.hitcurve.agent.probe.method.MethodProbe;
import dev.hitcurve.agent.weave.Probe;
import java.util.ArrayList;
import java.util.List;

/** Every probe. A session makes new ones, so a probe may keep state for one recording. */
final class Probes {
  private Probes() {}

  static List<Probe> create(Context context) {
    List<Probe> probes = new ArrayList<>();
    probes.add(new FileProbe(context));
    probes.add(new MappedProbe(context));
    probes.add(new CaffeineProbe());
    probes.add(new GuavaProbe());
    probes.add(new FacadeProbe());
    probes.add(new LinkedMapProbe(context));
    if (!context.recording().options().probes().isEmpty()) {
      probes.add(new MethodProbe(context));
    }
    return probes;
  }
}
