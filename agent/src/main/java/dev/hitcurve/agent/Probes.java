package dev.hitcurve.agent;

import dev.hitcurve.agent.cache.CacheDirectory;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.key.KeyProbe;
import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.probe.caffeine.CaffeineProbe;
import dev.hitcurve.agent.probe.ehcache.EhcacheProbe;
import dev.hitcurve.agent.probe.file.FileProbe;
import dev.hitcurve.agent.probe.guava.GuavaProbe;
import dev.hitcurve.agent.probe.hibernate.HibernateProbe;
import dev.hitcurve.agent.probe.infinispan.InfinispanProbe;
import dev.hitcurve.agent.probe.jcache.JCacheProbe;
import dev.hitcurve.agent.probe.jni.AuditStart;
import dev.hitcurve.agent.probe.jni.NativeProbe;
import dev.hitcurve.agent.probe.linkedmap.LinkedMapProbe;
import dev.hitcurve.agent.probe.mapped.MappedProbe;
import dev.hitcurve.agent.probe.method.MethodProbe;
import dev.hitcurve.agent.probe.method.field.FieldProbe;
import dev.hitcurve.agent.probe.recipe.RecipeProbe;
import dev.hitcurve.agent.probe.solr.SolrProbe;
import dev.hitcurve.agent.probe.spring.SpringProbe;
import dev.hitcurve.agent.probe.unrecorded.UnrecordedProbe;
import dev.hitcurve.agent.profile.Profiles;
import dev.hitcurve.agent.weave.Probe;
import java.util.ArrayList;
import java.util.List;

/** Every probe that the options call for. A session makes new ones, so a probe may keep state. */
final class Probes {
  private Probes() {}

  static List<Probe> create(Context context) {
    Options options = context.recording().options();
    List<Probe> probes = new ArrayList<>();
    if (options.recordsFiles()) {
      probes.add(new FileProbe(context));
      probes.add(new MappedProbe(context));
      if (options.nativeIo()) {
        NativeProbe.addTo(probes, context);
      }
      context.recording().atStart(new AuditStart(context.recording()));
    }
    List<CacheProbe> libraries = options.recordsCaches() ? libraries(context) : List.of();
    List<String> layers = new ArrayList<>();
    for (CacheProbe library : libraries) {
      layers.addAll(library.layers());
    }
    Profiles profiles = Profiles.open(context, layers);
    if (options.recordsCaches()) {
      CacheDirectory.open(context, profiles, libraries);
      probes.add(KeyProbe.open(context));
      probes.addAll(libraries);
      probes.add(new UnrecordedProbe(context.recording()));
      if (!options.probes().isEmpty()) {
        MethodProbe methods = new MethodProbe(context);
        probes.add(methods);
        probes.add(new FieldProbe(context, methods));
      }
    }
    return probes;
  }

  private static List<CacheProbe> libraries(Context context) {
    return List.of(
        new CaffeineProbe(),
        new GuavaProbe(),
        new EhcacheProbe(),
        new JCacheProbe(),
        new HibernateProbe(),
        new SolrProbe(),
        new InfinispanProbe(),
        new SpringProbe(),
        new RecipeProbe(),
        new LinkedMapProbe(context));
  }
}
