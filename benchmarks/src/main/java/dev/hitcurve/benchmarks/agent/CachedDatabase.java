package dev.hitcurve.benchmarks.agent;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;

/** Skewed lookups of 100,000 rows in an H2 file, behind a Caffeine cache that holds 5% of them. */
final class CachedDatabase implements Worker.Application {
  private static final int ROWS = 100_000;

  private final PreparedStatement select;
  private final LoadingCache<Long, String> cache;

  static void prepare(Path data) throws SQLException {
    try (Connection database = DriverManager.getConnection(url(data));
        Statement statement = database.createStatement()) {
      statement.execute("create table product(id bigint primary key, name varchar)");
      statement.execute(
          "insert into product select x, x || space(200) from system_range(0, " + ROWS + ")");
    }
  }

  /** Read-only, H2 lets all JVMs share the file, and no timer of its own rewrites it. */
  CachedDatabase(Path data) throws SQLException {
    select =
        DriverManager.getConnection(url(data) + ";ACCESS_MODE_DATA=r")
            .prepareStatement("select name from product where id = ?");
    cache = Caffeine.newBuilder().maximumSize(ROWS / 20).executor(Runnable::run).build(this::query);
  }

  @Override
  public long serve(SplittableRandom random) {
    // Popular rows are spread over the table.
    return cache.get(Worker.skewed(random, ROWS) * 7_919L % ROWS).length();
  }

  private static String url(Path directory) {
    return "jdbc:h2:" + directory.resolve("shop") + ";CACHE_SIZE=4096";
  }

  private String query(long id) throws SQLException {
    select.setLong(1, id);
    try (ResultSet row = select.executeQuery()) {
      row.next();
      return row.getString(1);
    }
  }
}
