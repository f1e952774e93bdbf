package dev.hitcurve.agent.probe.method;

import static net.bytebuddy.matcher.ElementMatchers.hasSuperType;
import static net.bytebuddy.matcher.ElementMatchers.isPublic;
import static net.bytebuddy.matcher.ElementMatchers.isVirtual;
import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDefinition;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassReader;

/**
 * Relates a class to a probed one by their class files, and loads neither. This is the heavy part
 * of Byte Buddy, and it calls the application's loader: only an {@link Inquiry} may use it.
 */
final class Pedigree implements AsmClassReader.Factory {
  private Pedigree() {}

  /** Throws if a class file is missing. */
  static Kinship of(ClassHeader header, MemberName probed) {
    String name = header.name().replace('/', '.');
    TypePool pool =
        new TypePool.Default.WithLazyResolution(
            new TypePool.CacheProvider.Simple(),
            new ClassFileLocator.Compound(
                ClassFileLocator.Simple.of(name, header.classFile()),
                ClassFileLocator.ForClassLoader.of(header.loader())),
            TypePool.Default.ReaderMode.FAST,
            new Pedigree(),
            TypePool.ClassLoading.ofBootLoader());
    TypeDescription type = pool.describe(name).resolve();
    if (hasSuperType(named(probed.type())).matches(type)) {
      return Kinship.HEIR;
    }
    if (type.isFinal()) {
      return Kinship.STRANGER;
    }
    TypeDescription head = pool.describe(probed.type()).resolve();
    return hasSuperType(named(name)).matches(head)
            || (head.isInterface() && !type.isInterface() && mayImplement(type, head, probed))
        ? Kinship.DONOR
        : Kinship.STRANGER;
  }

  /** A subclass that is not loaded yet may implement the interface with an inherited method. */
  private static boolean mayImplement(
      TypeDescription type, TypeDefinition implemented, MemberName probed) {
    var isProbed = named(probed.member()).and(isVirtual()).and(isPublic());
    for (MethodDescription wanted : implemented.asErasure().getDeclaredMethods().filter(isProbed)) {
      for (MethodDescription offered : type.getDeclaredMethods().filter(isProbed)) {
        if (Family.mayStandFor(
            Type.getArgumentTypes(wanted.getDescriptor()),
            Type.getArgumentTypes(offered.getDescriptor()))) {
          return true;
        }
      }
    }
    for (TypeDefinition extended : implemented.asErasure().getInterfaces().asErasures()) {
      if (mayImplement(type, extended, probed)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public AsmClassReader make(byte[] classFile) {
    return new AsmClassReader.ForAsm(Bytecode.reader(classFile));
  }

  @Override
  public AsmClassReader make(byte[] classFile, boolean experimental) {
    return make(classFile);
  }
}
