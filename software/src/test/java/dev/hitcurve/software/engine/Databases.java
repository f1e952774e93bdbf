package dev.hitcurve.software.engine;

import dev.hitcurve.software.harness.Statistics;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;
import javax.management.Attribute;
import javax.management.ObjectName;

/** Point reads of a table on disk. */
abstract class Databases implements Workload {
  static final String H2_URL = "jdbc:h2:./stock";
  static final String DERBY_URL = "jdbc:derby:orders";

  private static final int ROWS = 20_000;

  final Connection connection;
  private final PreparedStatement select;

  private Databases(String url) throws SQLException {
    connection = DriverManager.getConnection(url);
    select = connection.prepareStatement("select v from t where id = ?");
  }

  static void create(String url) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.createStatement().execute("create table t(id int primary key, v varchar(400))");
      connection.setAutoCommit(false);
      PreparedStatement insert = connection.prepareStatement("insert into t values(?, ?)");
      for (int id = 0; id < ROWS; id++) {
        insert.setInt(1, id);
        insert.setString(2, ("row " + id).repeat(30));
        insert.execute();
      }
      connection.commit();
    }
  }

  @Override
  public void serve(int requests, Random random) throws SQLException {
    for (int i = 0; i < requests; i++) {
      select.setInt(1, Workload.skewed(random, ROWS));
      try (ResultSet row = select.executeQuery()) {
        row.next();
      }
    }
  }

  /** Takes the end of its URL. Read-only, it has no background work that reads pages. */
  static Workload h2(String setting) throws SQLException {
    return new Databases(H2_URL + ";ACCESS_MODE_DATA=r;DB_CLOSE_ON_EXIT=FALSE" + setting) {
      @Override
      public void report() throws ReflectiveOperationException {
        Object store =
            call(
                call(call(call(connection, "getSession"), "getDatabase"), "getStore"),
                "getMvStore");
        Object cache = field(store, "cache");
        cache = cache != null ? cache : field(call(store, "getFileStore"), "cache");
        Statistics.print(
            "H2.stock", (Long) call(cache, "getHits"), (Long) call(cache, "getMisses"));
      }
    };
  }

  /** Takes a line of {@code derby.properties}. */
  static Workload derby(String setting) throws Exception {
    System.setProperty(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    return new Databases(DERBY_URL) {
      private final ObjectName pages =
          ManagementFactory.getPlatformMBeanServer()
              .queryNames(new ObjectName("org.apache.derby:name=PageCache,*"), null)
              .iterator()
              .next();

      {
        ManagementFactory.getPlatformMBeanServer()
            .setAttribute(pages, new Attribute("CollectAccessCounts", true));
      }

      @Override
      public void report() throws Exception {
        var server = ManagementFactory.getPlatformMBeanServer();
        Statistics.print(
            "Derby.orders",
            (Long) server.getAttribute(pages, "HitCount"),
            (Long) server.getAttribute(pages, "MissCount"));
      }
    };
  }

  private static Object call(Object owner, String method) throws ReflectiveOperationException {
    return owner.getClass().getMethod(method).invoke(owner);
  }

  private static Object field(Object owner, String name) throws IllegalAccessException {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return field.get(owner);
        }
      }
    }
    return null;
  }
}
