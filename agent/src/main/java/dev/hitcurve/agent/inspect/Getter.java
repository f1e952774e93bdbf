package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.weave.classfile.ClassHeader;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a getter would return without calling it, since the object may be a mock that counts
 * its calls. It understands one that returns a constant, a field, or a field's getter of that name.
 */
public final class Getter {
  private final String method;
  private final ClassNotes<Source> notes = new ClassNotes<>();

  /** What the code has last put on the stack, passing over what other agents add around it. */
  private final class Source extends MethodVisitor {
    @Nullable String constant;
    @Nullable String field;
    boolean delegates;

    Source() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitLdcInsn(Object value) {
      if (value instanceof String text) {
        set(text, null);
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == Opcodes.GETFIELD) {
        set(null, name);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      if (field != null && name.equals(method)) {
        delegates = true;
      } else {
        set(null, null);
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      set(null, null);
    }

    private void set(@Nullable String text, @Nullable String name) {
      constant = text;
      field = name;
      delegates = false;
    }
  }

  public Getter(String method) {
    this.method = method;
  }

  /** A probe calls this for each class that may declare the getter. */
  public void learn(ClassHeader type) {
    ClassLoader loader = type.loader();
    Source source = new Source();
    if (loader != null && type.readCode(method, source)) {
      notes.add(loader, type.name(), source);
    }
  }

  /**
   * Null if only running it could tell. Where the getter is not understood, a field with one of
   * these names is the next best.
   */
  public @Nullable Object of(Object owner, String... likelyFields) {
    Object current = owner;
    // Delegates may form a circle.
    for (int depth = 0; depth < 8 && current != null; depth++) {
      Source source = sourceIn(current.getClass());
      if (source == null || source.field == null) {
        Object value = source == null ? null : source.constant;
        for (int i = 0; value == null && i < likelyFields.length; i++) {
          value = Fields.find(current, likelyFields[i]);
        }
        return value;
      }
      current = Fields.find(current, source.field);
      if (!source.delegates) {
        return current;
      }
    }
    return null;
  }

  private @Nullable Source sourceIn(Class<?> type) {
    Source source = null;
    for (Class<?> owner = type; owner != null && source == null; owner = owner.getSuperclass()) {
      source = notes.get(owner);
    }
    return source;
  }
}
