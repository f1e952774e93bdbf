package dev.hitcurve.agent.key;

import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Adds no hooks. It learns the fields of keys, and of whatever else cannot be asked later. */
public final class LayoutProbe implements Probe {
  @Override
  public String subject() {
    return "The content of keys";
  }

  @Override
  public Class<?> hookMethods() {
    return LayoutProbe.class;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (!type.isJdk()) {
      if (type.hasDirectSupertype("java/lang/Record") || type.name().endsWith(KeyType.SIMPLE_KEY)) {
        Layouts.learn(type);
      } else {
        Layouts.learnIfNeeded(type);
      }
    }
    return List.of();
  }
}
