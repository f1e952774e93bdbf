package dev.hitcurve.agent.options;

/**
 * The value of a {@code probe} option.
 *
 * @param type the binary name of a class or an interface
 * @param member the name of its methods, or else of a field
 * @param each whether each instance gets a stream of its own, as those with a field always do
 * @param fieldOnly whether the field is meant even if methods have its name
 */
public record MemberName(String type, String member, boolean each, boolean fieldOnly) {
  static MemberName parse(Setting setting) throws BadOptionException {
    String text = setting.text();
    int colon = text.indexOf(':');
    String suffix = colon < 0 ? "" : text.substring(colon);
    String name = text.substring(0, text.length() - suffix.length());
    int hash = name.indexOf('#');
    if (hash < 0
        || !isName(name.substring(0, hash).replace('.', '_'))
        || !isName(name.substring(hash + 1))) {
      throw setting.bad("expected a class and a method or a Map field, such as com.acme.Repo#find");
    }
    if (!suffix.isEmpty() && !suffix.equals(":each") && !suffix.equals(":field")) {
      throw setting.bad("only :each or :field may follow the name");
    }
    if (text.startsWith("java.") || text.startsWith("jdk.") || text.startsWith("sun.")) {
      throw setting.bad("the JDK's own methods cannot be probed");
    }
    return new MemberName(
        name.substring(0, hash),
        name.substring(hash + 1),
        suffix.equals(":each"),
        suffix.equals(":field"));
  }

  /** The class without its package, and the member. A dollar sign would need quoting. */
  public String streamName() {
    return type.substring(type.lastIndexOf('.') + 1).replace('$', '.') + "." + member;
  }

  @Override
  public String toString() {
    return type + "#" + member + (fieldOnly ? ":field" : "");
  }

  private static boolean isName(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isJavaIdentifierPart(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
