package dev.hitcurve.samples.agent.harm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.cache.configuration.Configuration;
import javax.cache.configuration.MutableConfiguration;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/**
 * Classes of a loader of their own. Each names a type that nothing needs, and that reflection on
 * its fields or methods would load.
 */
@SuppressWarnings({"CheckReturnValue", "unchecked"})
public final class Plugin implements Supplier<List<Object>>, Consumer<Object> {
  public static final class OfValue {}

  public static final class OfKey {}

  public static final class OfRecord {}

  public static final class OfSpring {}

  public static final class OfJCache {}

  public static final class OfLru {}

  public static final class OfArgument {}

  public static final class OfRepository {}

  public static final class Value {
    public OfValue field;
  }

  public static final class Key {
    public OfKey field;
  }

  public record RecordKey(int number) {
    public static OfRecord field;

    public void method(OfRecord unneeded) {}
  }

  public record Argument(int number) {
    public void method(OfArgument unneeded) {}
  }

  public static final class OwnSpringCache extends ConcurrentMapCache {
    public OfSpring field;

    OwnSpringCache() {
      super("own spring");
    }

    public void method(OfSpring unneeded) {}
  }

  /** Its loader makes it concrete, which spares the thirty methods that nobody calls. */
  public abstract static class OwnJCache implements javax.cache.Cache<Object, Object> {
    public OfJCache field;

    public void method(OfJCache unneeded) {}

    @Override
    public Object get(Object key) {
      return null;
    }

    @Override
    public void put(Object key, Object value) {}

    @Override
    public String getName() {
      return "own jcache";
    }

    @Override
    public <C extends Configuration<Object, Object>> C getConfiguration(Class<C> type) {
      return (C) new MutableConfiguration<>();
    }
  }

  @SuppressWarnings("serial")
  public static final class OwnLru extends Lru {
    public OfLru field;

    public void method(OfLru unneeded) {}
  }

  public static final class Repository {
    public OfRepository field;

    public void method(OfRepository unneeded) {}

    public Object find(Object argument) {
      return new Value();
    }
  }

  /** Objects to use as keys and values. A record links its {@code hashCode} on the first call. */
  @Override
  public List<Object> get() {
    List<Object> objects = List.of(new Key(), new RecordKey(1), new Value());
    objects.hashCode();
    return objects;
  }

  /** Uses the plugin's own caches. */
  @Override
  public void accept(Object key) {
    OwnSpringCache spring = new OwnSpringCache();
    spring.get(key);
    spring.put(key, key);
    javax.cache.Cache<Object, Object> jcache;
    try {
      jcache =
          (OwnJCache)
              MethodHandles.lookup()
                  .findConstructor(OwnJCache.class, MethodType.methodType(void.class))
                  .invokeExact();
    } catch (Throwable e) {
      throw new LinkageError("the class is still abstract", e);
    }
    jcache.get(key);
    jcache.put(key, key);
    new OwnLru().computeIfAbsent(key, Function.identity());
    Argument argument = new Argument(1);
    argument.hashCode();
    new Repository().find(argument);
  }
}
