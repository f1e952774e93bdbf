package dev.hitcurve.benchmarks.agent;

import java.nio.file.Path;
import java.sql.*;
import java.util.SplittableRandom;

/** Lookups at random in a SQLite file of ten times its own cache, so that most read a page. */
final class NativeDatabase implements Worker.Application {
  private static final int ROWS = 100_000;

  private final PreparedStatement select;

  static void prepare(Path data) throws SQLException {
    try (Connection database = DriverManager.getConnection(url(data));
        Statement statement = database.createStatement()) {
      statement.execute("create table product(id integer primary key, name blob)");
      statement.execute(
          "with recursive ids(id) as (select 0 union all select id + 1 from ids limit "
              + ROWS
              + ") insert into product select id, randomblob(200) from ids");
    }
  }

  NativeDatabase(Path data) throws SQLException {
    select =
        DriverManager.getConnection(url(data))
            .prepareStatement("select name from product where id = ?");
  }

  @Override
  public long serve(SplittableRandom random) throws SQLException {
    select.setInt(1, random.nextInt(ROWS));
    try (ResultSet row = select.executeQuery()) {
      row.next();
      return row.getBytes(1)[0];
    }
  }

  private static String url(Path directory) {
    return "jdbc:sqlite:" + directory.resolve("shop.db");
  }
}
