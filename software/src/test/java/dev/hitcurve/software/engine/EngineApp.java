package dev.hitcurve.software.engine;

import com.sun.tools.attach.VirtualMachine;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Runs several pieces of software in turn. Each argument is a stream's name, a space, and the line
 * that sets its size. Without any, it creates their data.
 */
final class EngineApp {
  private static final int REQUESTS = 12_000;

  private EngineApp() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("derby.system.durability", "test");
    System.setProperty("derby.storage.indexStats.auto", "false");
    if (args.length == 0) {
      create();
    }
    List<Workload> workloads = new ArrayList<>();
    for (String argument : args) {
      workloads.add(workload(argument.split(" ", 2)[0], argument.split(" ", 2)[1]));
    }
    String agent = System.getProperty("attach");
    if (agent != null) {
      serve(workloads, 2);
      VirtualMachine.attach("" + ProcessHandle.current().pid()).loadAgent(agent, "out=late.hct");
    }
    serve(workloads, 1);
  }

  private static void serve(List<Workload> workloads, long seed) throws Exception {
    for (Workload workload : workloads) {
      workload.serve(REQUESTS, new Random(seed));
      workload.report();
    }
  }

  private static void create() throws Exception {
    Databases.create(Databases.H2_URL);
    Databases.create(Databases.DERBY_URL + ";create=true");
    Filters.create();
    try {
      DriverManager.getConnection("jdbc:derby:;shutdown=true");
    } catch (SQLException shutDown) {
      // That is how Derby reports success.
    }
  }

  private static Workload workload(String name, String line) throws Exception {
    long[] numbers =
        Pattern.compile("\\d[\\d_]*")
            .matcher(line)
            .results()
            .mapToLong(found -> Long.parseLong(found.group().replace("_", "")))
            .toArray();
    return switch (name) {
      case "H2.stock" -> Databases.h2(line);
      case "Derby.orders" -> Databases.derby(line);
      case "Lucene.LRUQueryCache", "Lucene.LRUQueryCache#2" ->
          new Filters(name, numbers[0], numbers[1]);
      case "Maps.commons" -> Maps.commons(numbers[0]);
      case "Maps.spring" -> Maps.spring(numbers[0]);
      case "Maps.jackson" -> Maps.jackson(numbers[1]);
      default -> Maps.cache2k(name, numbers[0], name.contains("loading"), name.contains("wired"));
    };
  }
}
