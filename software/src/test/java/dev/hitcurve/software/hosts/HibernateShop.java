package dev.hitcurve.software.hosts;

import dev.hitcurve.software.harness.Statistics;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.NaturalIdCache;
import org.hibernate.cfg.Configuration;

/** Has a region of each kind and strategy. Takes the provider, its file, and a number of rounds. */
@SuppressWarnings({"deprecation", "removal"})
public final class HibernateShop {
  static final List<String> REGIONS =
      List.of("product", "tags", "codes", "stock", "country", "order", "queries");
  private static final int ROWS = 600;

  private final Random random = new Random(1);
  private final SessionFactory factory;

  @Entity(name = "Product")
  @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "product")
  public static class Product {
    @Id long id;
    int price;

    @ElementCollection
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "tags")
    Set<Integer> tags = new HashSet<>();
  }

  @Entity(name = "Stock")
  @Cache(usage = CacheConcurrencyStrategy.NONSTRICT_READ_WRITE, region = "stock")
  public static class Stock {
    @Id long id;
    int amount;
  }

  @Entity(name = "Country")
  @BatchSize(size = 4)
  @Cache(usage = CacheConcurrencyStrategy.READ_ONLY, region = "country")
  public static class Country {
    @Id long id;
  }

  @Entity(name = "Coupon")
  @NaturalIdCache(region = "codes")
  public static class Coupon {
    @Id long id;
    @NaturalId String code;
  }

  @Entity(name = "Purchase")
  @Cache(usage = CacheConcurrencyStrategy.TRANSACTIONAL, region = "order")
  public static class Purchase {
    @Id long id;
    int state;
  }

  private HibernateShop(String provider, String file) {
    var settings = new Configuration();
    List.of(Product.class, Stock.class, Country.class, Coupon.class, Purchase.class)
        .forEach(settings::addAnnotatedClass);
    Map.of(
            "connection.url", "jdbc:h2:mem:shop",
            "hbm2ddl.auto", "create",
            "generate_statistics", "true",
            "session.events.log", "false",
            "cache.use_query_cache", "true",
            "cache.region.factory_class", "jcache",
            "cache.region_prefix", "shop",
            "javax.cache.provider", provider,
            "javax.cache.uri", Path.of(file).toUri().toString(),
            "javax.cache.missing_cache_strategy", "create")
        .forEach((name, value) -> settings.setProperty("hibernate." + name, value));
    factory = settings.buildSessionFactory();
  }

  public static void main(String[] args) {
    var shop = new HibernateShop(args[0], args[1]);
    shop.fill();
    for (int round = 0; round < Integer.parseInt(args[2]); round++) {
      shop.inTransaction(shop::read);
      if (round % 10 == 0) {
        shop.inTransaction(shop::write);
      }
      if (round % 400 == 0) {
        shop.inTransaction(session -> session.find(Purchase.class, shop.id()).state++);
      }
    }
    var counts = shop.factory.getStatistics();
    for (String name : REGIONS) {
      var region = counts.getCacheRegionStatistics(name);
      Statistics.print("shop." + name, region.getHitCount(), region.getMissCount());
    }
    Statistics.print(
        "shop.default-update-timestamps-region",
        counts.getUpdateTimestampsCacheHitCount(),
        counts.getUpdateTimestampsCacheMissCount());
  }

  private void fill() {
    String rows = " from system_range(1, " + ROWS + ")";
    inTransaction(
        session ->
            session.doWork(
                connection -> {
                  try (var sql = connection.createStatement()) {
                    sql.execute("insert into Product(id, price) select x, 1" + rows);
                    sql.execute("insert into Stock(id, amount) select x, 1" + rows);
                    sql.execute("insert into Country(id) select x" + rows);
                    sql.execute("insert into Coupon(id, code) select x, concat('c', x)" + rows);
                    sql.execute("insert into Purchase(id, state) select x, 1" + rows);
                  }
                }));
  }

  private void read(Session session) {
    session.find(Product.class, id()).tags.forEach(tag -> {});
    session.find(Stock.class, id());
    session.getReference(Country.class, ROWS + 1L);
    session.find(Country.class, id());
    session.find(Purchase.class, id());
    session.bySimpleNaturalId(Coupon.class).load("c" + id());
    session
        .createSelectionQuery("select count(*) from Purchase where id = :id", Long.class)
        .setParameter("id", id())
        .setCacheable(true)
        .setCacheRegion("queries")
        .getSingleResult();
  }

  private void write(Session session) {
    Product product = session.find(Product.class, id());
    product.price++;
    product.tags.add(product.price);
    session.find(Stock.class, id()).amount++;
  }

  private long id() {
    return (long) Math.pow(ROWS, random.nextDouble());
  }

  private void inTransaction(Consumer<Session> work) {
    try (Session session = factory.openSession()) {
      session.getTransaction().begin();
      work.accept(session);
      session.getTransaction().commit();
    }
  }
}
