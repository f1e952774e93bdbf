package dev.hitcurve.demo;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The products in an H2 database on disk. */
final class ProductTable implements AutoCloseable {
  /** H2's own cache is far smaller than the data, as a real database's would be. */
  private static final String SETTINGS = ";CACHE_SIZE=2048;TRACE_LEVEL_FILE=0;MAX_COMPACT_TIME=0";

  private final Connection connection;
  private final PreparedStatement select;
  private final PreparedStatement update;

  /** Creates the database, and opens it anew so that it starts with nothing in memory. */
  ProductTable(Path file, int products) throws SQLException {
    connection = DriverManager.getConnection("jdbc:h2:file:" + file.toAbsolutePath() + SETTINGS);
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE product (id INT PRIMARY KEY, price_cents INT, description VARCHAR) AS"
              + " SELECT x, 100 + MOD(x * 37, 9900), REPEAT(CONCAT('All about product ', x, '. '), 12)"
              + " FROM SYSTEM_RANGE(0, "
              + (products - 1)
              + ")");
      statement.execute("CHECKPOINT");
    }
    select =
        connection.prepareStatement("SELECT price_cents, description FROM product WHERE id = ?");
    update = connection.prepareStatement("UPDATE product SET price_cents = ? WHERE id = ?");
  }

  Product select(int id) throws SQLException {
    select.setInt(1, id);
    try (ResultSet row = select.executeQuery()) {
      if (!row.next()) {
        throw new SQLException("no product " + id);
      }
      return new Product(id, row.getInt(1), row.getString(2));
    }
  }

  void updatePrice(int id, int priceCents) throws SQLException {
    update.setInt(1, priceCents);
    update.setInt(2, id);
    update.executeUpdate();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
