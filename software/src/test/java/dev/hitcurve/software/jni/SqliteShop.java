package dev.hitcurve.software.jni;

import java.sql.*;
import java.util.SplittableRandom;

/** Fills a table that is larger than SQLite's own cache, and reads it at random. */
final class SqliteShop {
  private static final int ROWS = 10_000;

  public static void main(String[] args) throws SQLException {
    try (Connection database =
        DriverManager.getConnection(
            "jdbc:sqlite:" + args[0] + "/shop.db?journal_mode=" + args[1])) {

      database.createStatement().execute("create table product(id integer primary key, name blob)");
      for (int first = 0; first < ROWS; first += 1000) {
        database
            .createStatement()
            .execute(
                "with recursive ids(id) as (select "
                    + first
                    + " union all select id + 1 from ids limit 1000) insert into product select id, randomblob(900) from ids");
      }
      PreparedStatement select = database.prepareStatement("select name from product where id = ?");
      var random = new SplittableRandom(1);
      for (int i = Integer.parseInt(args[2]); i > 0; i--) {
        select.setInt(1, random.nextInt(ROWS));
        try (ResultSet row = select.executeQuery()) {
          row.next();
        }
      }
    }
  }
}
