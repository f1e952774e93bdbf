package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.agent.weave.bridge.Faults;
import dev.hitcurve.agent.weave.classfile.AddedField;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Applies the probes to the classes that are loaded and to those that load later. */
public final class Weaver implements ClassFileTransformer, Runnable {
  private static final AtomicLong MODULE_BYTES = new AtomicLong();

  private static final Slot<Weaver> INSTALLED = new Slot<>();

  private final Instrumentation jvm;
  private final Probe[] probes;
  private final Probe[] jdkProbes;
  private final Recording recording;
  private final Set<String> wovenNames = new HashSet<>();
  private volatile boolean uninstalled;

  /** The latest classes whose transformation an error cut short. A power of two long. */
  private final @Nullable String[] interrupted = new String[16];

  private volatile int interruptions;

  public Weaver(Instrumentation jvm, List<Probe> probes, Context context) {
    this.jvm = jvm;
    this.probes = probes.toArray(new Probe[0]);
    List<Probe> ofJdk = new ArrayList<>();
    for (Probe probe : probes) {
      if (probe.weavesJdk()) {
        ofJdk.add(probe);
      }
    }
    jdkProbes = ofJdk.toArray(new Probe[0]);
    recording = context.recording();
    context.fill(INSTALLED, this);
    Faults.reportTo(context);
  }

  /** Asks the probes again about classes that they passed over. */
  public static void reweave(Class<?>... types) {
    Weaver weaver = INSTALLED.get();
    if (weaver != null && weaver.probes.length > 0 && !weaver.uninstalled) {
      weaver.retransform(List.of(types));
      if (weaver.uninstalled) {
        // The end may have missed these hooks. A lock would make it wait for this thread.
        weaver.retransform(List.of(types));
      }
    }
  }

  public void install() {
    if (probes.length == 0) {
      return;
    }
    recording.everySecond(new JdkClassCheck(probes, recording));
    recording.everySecond(this);
    warmUp();
    jvm.addTransformer(this, true);
    List<Class<?>> targets = new ArrayList<>();
    for (Class<?> type : jvm.getAllLoadedClasses()) {
      if (!type.isArray() && !type.isHidden() && isTarget(type)) {
        targets.add(type);
      }
    }
    retransform(targets);
  }

  /** Gives the woven classes their own code back. */
  public void uninstall() {
    uninstalled = true;
    jvm.removeTransformer(this);
    List<Class<?>> woven = new ArrayList<>();
    for (Class<?> type : jvm.getAllLoadedClasses()) {
      if (isWoven(type)) {
        woven.add(type);
      }
    }
    retransform(woven);
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> loaded,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (name == null || uninstalled || loader == Weaver.class.getClassLoader()) {
      return null;
    }
    try {
      if (module != null && module.isNamed()) {
        MODULE_BYTES.addAndGet(classFile.length);
      }
      return weave(new ClassHeader(module, name, loader, loaded, classFile));
    } catch (Error e) {
      // The JDK would drop it in silence. The stack or the heap may be full, so nothing is called.
      int count = interruptions;
      interrupted[count & (interrupted.length - 1)] = name;
      interruptions = count + 1;
      return null;
    }
  }

  /** The size of the classes that were loaded from modules, which a JVM may have read by itself. */
  public static long moduleBytes() {
    return MODULE_BYTES.get();
  }

  /** Reports the classes that need hooks, and that an error kept from getting them. */
  @Override
  public void run() {
    if (interruptions == 0) {
      return;
    }
    interruptions = 0;
    List<@Nullable String> names = Arrays.asList(interrupted.clone());
    for (Class<?> type : jvm.getAllLoadedClasses()) {
      if (names.contains(type.getName().replace('.', '/')) && !isWoven(type) && isTarget(type)) {
        reportMisfit("Its use", type.getName(), "the stack or the heap ran out as it was loaded");
      }
    }
  }

  private byte @Nullable [] weave(ClassHeader header) {
    String name = header.name();
    byte[] woven = null;
    for (Probe probe : probesFor(header)) {
      try {
        List<Hook> hooks = probe.hooksFor(header);
        if (!hooks.isEmpty()) {
          byte[] next =
              ClassWeaver.weave(
                  woven == null ? header.classFile() : woven,
                  hooks,
                  probe.hookMethods(),
                  header.loader());
          if (next != null && Hook.anyKeepsState(hooks)) {
            AddedField.keepIn(name, jvm);
          }
          woven = next == null ? woven : next;
        }
      } catch (MisfitException e) {
        reportMisfit(probe.subject(), name, e.getMessage());
      } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
        reportMisfit(probe.subject(), name, e.toString());
      }
    }
    if (woven != null) {
      synchronized (wovenNames) {
        wovenNames.add(name.replace('/', '.'));
      }
    }
    return woven;
  }

  private Probe[] probesFor(ClassHeader header) {
    return header.isJdkCore() ? jdkProbes : probes;
  }

  /** Loads what every transformation needs, which could be circular if left to the first one. */
  private void warmUp() {
    ClassHeader header = new ClassHeader(null, "java/lang/Object", null, Object.class, null);
    for (Probe probe : probes) {
      probe.hooksFor(header);
    }
  }

  private boolean isWoven(Class<?> type) {
    synchronized (wovenNames) {
      return wovenNames.contains(type.getName());
    }
  }

  private boolean isTarget(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == Weaver.class.getClassLoader()) {
      return false;
    }
    ClassHeader header =
        new ClassHeader(type.getModule(), type.getName().replace('.', '/'), loader, type, null);
    for (Probe probe : probesFor(header)) {
      if (!probe.hooksFor(header).isEmpty()) {
        return jvm.isModifiableClass(type);
      }
    }
    return false;
  }

  /** All at once is one pause for the application. If that fails, halving finds the cause. */
  private void retransform(List<Class<?>> types) {
    try {
      if (!types.isEmpty()) {
        jvm.retransformClasses(types.toArray(new Class<?>[0]));
      }
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() > 1) {
        retransform(types.subList(0, types.size() / 2));
        retransform(types.subList(types.size() / 2, types.size()));
      } else if (losesCalls(types.get(0), e)) {
        reportMisfit("Its use", types.get(0).getName(), e.toString());
      }
    }
  }

  /**
   * A class that the JVM refuses to change is no loss if it was to get no hooks after all, or to be
   * rid of them, or if it lacks an optional library and so can never run.
   */
  private boolean losesCalls(Class<?> type, Throwable refusal) {
    boolean incomplete =
        refusal instanceof InternalError || refusal instanceof NoClassDefFoundError;
    return !uninstalled && isWoven(type) && !(incomplete && Memory.isUninitialized(type));
  }

  private void reportMisfit(String subject, String className, @Nullable String problem) {
    String name = className.replace('/', '.');
    recording.misfit(
        "hook." + name,
        subject + " is not fully recorded: the hooks do not fit " + name + " (" + problem + ").");
  }
}
