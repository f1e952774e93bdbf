package dev.hitcurve.samples.probe;

/** An application whose probed classes get their methods in every way that Java has. */
public final class Repositories {
  private Repositories() {}

  public static void main(String[] args) {
    load();
    work();
  }

  /** Loads some of the classes, supertypes first, and leaves the others for later. */
  public static void load() {
    new Table<Integer>().find(0);
    new Legacy().fetch("early");
    new Unrelated().find(0);
  }

  public static void work() {
    new Table<Integer>().find(1);
    new Users().find(1);
    new Orders().find(2);
    new Admins().find(2);
    new Users().find(1);
    new Owners().find(3);
    new Users().describe(1);
    new Orders().describe(1);
    new Unrelated().find(1);

    new Legacy().fetch("a");
    Source<String> adapted = new Adapted();
    adapted.fetch("a");
    new Remote().fetch("b");
    adapted.fetch("b");
    System.out.println("done");
  }

  interface Described {
    default String describe(int detail) {
      return "table " + detail;
    }
  }

  static class Table<K> implements Described {
    public Object find(K key) {
      return key;
    }
  }

  /** It declares nothing, and as a public class it gets a bridge to {@link Table#find}. */
  public static class Users extends Table<Integer> {}

  static class Orders extends Table<Integer> {}

  static class Staff extends Users {}

  static class Admins extends Staff {}

  static class Owners extends Staff {
    @Override
    public String find(Integer key) {
      return "owner " + super.find(key + 1);
    }
  }

  static class Unrelated {
    public Object find(Object key) {
      return key;
    }
  }

  interface Source<K> {
    String fetch(K key);
  }

  interface TextSource extends Source<String> {}

  static class Legacy {
    public String fetch(String key) {
      return key;
    }
  }

  static class Adapted extends Legacy implements TextSource {}

  static final class Remote implements TextSource {
    @Override
    public String fetch(String key) {
      return key;
    }
  }
}
